PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test lint

.venv/%.installed: pyproject.toml
	test -x $(BIN)/python || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --editable '.[$*]'
	touch $@
.PRECIOUS: .venv/%.installed

demo: .venv/test.installed
	$(BIN)/swarm demo

test: .venv/test.installed
	$(BIN)/pytest -q -n auto

lint: .venv/dev.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
