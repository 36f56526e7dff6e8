PYTHON ?= python3
BIN := .venv/bin
# With `CONSTRAINTS=`, a new environment gets the newest versions that pyproject.toml allows.
CONSTRAINTS ?= constraints.txt
# With `BUT='and not weekly'`, the slow suite, the fleet, the forges and the projects leave those tests out.
BUT ?=
PYTEST := $(BIN)/pytest -q
# More than the cores, since tests spend part of their time waiting for processes.
JOBS ?= $(shell expr $$(getconf _NPROCESSORS_ONLN) + 2)

.PHONY: demo test coverage constraints lint test-slow test-agents test-browser test-fleet test-forge test-projects chaos bench

.venv/%.installed: pyproject.toml $(CONSTRAINTS)
	test -x $(BIN)/python || $(PYTHON) -m venv .venv
	PIP_CONSTRAINT=$(CONSTRAINTS) PIP_BUILD_CONSTRAINT=$(CONSTRAINTS) $(BIN)/python -m pip install --quiet --editable '.[$*]'
	touch $@
.PRECIOUS: .venv/%.installed

# It does not install swarm first, since the old pins may contradict pyproject.toml.
constraints:
	test -x $(BIN)/python || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --upgrade uv
	$(BIN)/uv pip compile pyproject.toml --quiet --upgrade --all-extras --universal --python-version 3.11 \
		--only-binary :all: --no-annotate --custom-compile-command 'make constraints' --output-file constraints.txt

demo: .venv/test.installed
	$(BIN)/swarm demo

test: .venv/test.installed
	$(PYTEST) -n $(JOBS) --dist worksteal --every-command

# make coverage TESTS=tests/plan measures only those.
coverage: .venv/test.installed
	$(BIN)/coverage erase
	$(BIN)/coverage run -m pytest -q -n $(JOBS) --dist worksteal --timeout 600 $(TESTS)
	$(BIN)/coverage combine --quiet
	$(BIN)/coverage report

lint: .venv/dev.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

test-slow: .venv/test.installed
	$(PYTEST) -n auto --dist worksteal -m 'slow $(BUT)'

# make test-agents AGENTS="claude codex" tests only those.
test-agents: .venv/test.installed
	tests/agents/install.sh $(AGENTS)
	AGENTS='$(AGENTS)' tests/agents/offline.sh $(PYTEST) -n auto -m agents

test-browser: .venv/dev.installed
	$(PYTEST) -m browser

test-fleet: .venv/dev.installed
	$(PYTEST) -m 'fleet $(BUT)'

test-forge: .venv/test.installed
	tests/forge/install.sh
	$(PYTEST) -n 3 --dist worksteal -m 'forge $(BUT)'

test-projects: .venv/test.installed
	tests/projects/install.sh
	$(PYTEST) -n auto --dist worksteal -m 'projects $(BUT)'

chaos: .venv/test.installed
	$(BIN)/python benchmarks/chaos.py
	tests/agents/install.sh claude codex copilot
	tests/agents/offline.sh $(BIN)/python benchmarks/soak.py

bench: .venv/test.installed
	$(BIN)/python benchmarks/slow_suite.py
	$(BIN)/python benchmarks/replay.py
	$(BIN)/python benchmarks/race.py
	$(BIN)/python benchmarks/confinement.py
	$(BIN)/python benchmarks/standing.py
	$(BIN)/python benchmarks/cheats.py
	$(BIN)/python benchmarks/lost_sides.py
