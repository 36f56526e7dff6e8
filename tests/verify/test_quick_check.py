"""Which tests the quick check selects, and what follows from it."""

import json
import shlex

import pytest
from hypothesis import given
from hypothesis import strategies as st

from support.runners import BUILT_IN, PYTEST, assert_selects, parts_tested
from support.runs import calls, run, scope
from swarm_runner.attempt.verifying.affected import Tree, affected_tests
from swarm_runner.attempt.verifying.quick import Selector
from swarm_runner.attempt.verifying.steps import ShellStep, steps_of, without_static_checks
from swarm_runner.git import Git

JEST = "jest --coverage=false --passWithNoTests --findRelatedTests ./a.js"


@pytest.mark.parametrize("runner", BUILT_IN.values(), ids=BUILT_IN)
def test_the_quick_check_selects(project, suite, runner):
    assert_selects(project, suite, runner)


def test_it_runs_no_test_that_verify_leaves_out(project, suite):
    commit = project.commit(PYTEST.files() | {"pytest.ini": "[pytest]\naddopts = --ignore=tests/test_kiln.py\n"})
    assert suite(PYTEST.verify).quick(["tests/test_kiln.py"], commit).run(commit) is None
    assert parts_tested() == []


def test_a_file_that_everything_uses_selects_only_the_nearest_tests(project):
    tests = {f"tests/test_{number}.py": "import shop\n" for number in range(20)}
    tests |= {"tests/test_core.py": "", "tests/test_direct.py": "from shop.core import x\n", "tests/test_other.py": ""}
    project.write(tests | {"shop/core.py": "", "shop/__init__.py": "from .core import *\n"})
    chosen = affected_tests(Tree(Git(project.root)), ["shop/core.py", "tests/test_9.py", "README.md"], tests)
    assert chosen[:3] == ["tests/test_9.py", "tests/test_core.py", "tests/test_direct.py"]
    assert len(chosen) == 1 + len(tests) // 4


@pytest.mark.parametrize(
    ("verify", "lines"),
    [
        ("npm test", ["tsc", JEST, "eslint ."]),
        ("ruff check . && make test", ["ruff check ."]),
        ("sh all.sh && ruff check .", ["ruff check ."]),
        ("npm run build && npm run e2e && npx jest", ["npm run build", f"npx {JEST}"]),
        ("(cd web && jest) && jest | tee log", []),
        ("jest only/these", []),
        ("jest || true", []),
    ],
)
def test_what_it_keeps_of_verify(project, verify, lines):
    scripts = {"pretest": "tsc", "test": "jest && npm run lint", "lint": "eslint .", "build": "tsc", "e2e": "cypress"}
    project.write({"package.json": json.dumps({"scripts": scripts}), "a.js": "", "web/b.js": ""})
    selection = Selector(verify=verify).select(Git(project.root), ["a.js"], {}, only_tests=False)
    assert [invocation.line for invocation in selection.invocations] == lines


@pytest.mark.parametrize(
    ("settings", "has_coverage"),
    [("[pytest]\naddopts =\n  --cov=shop\n", True), ("[testenv]\ncommands = a --cov", False)],
)
def test_a_few_tests_are_not_held_to_the_coverage_of_all(project, settings, has_coverage):
    project.write({"tox.ini": settings, "test_a.py": ""})
    selection = Selector(verify="pytest").select(Git(project.root), ["test_a.py"], {}, only_tests=True)
    assert ("--no-cov" in selection.invocations[0].variables["PYTEST_ADDOPTS"]) == has_coverage


def test_the_setting_check_is_given_the_changed_files(project, suite):
    commit = project.commit({"a b.c": ""})
    quick = suite("false", check='test "$SWARM_CHANGED_FILES" = "a b.c"').quick(["a b.c"], commit)
    assert quick.run(commit) is None


def test_lint_is_no_test():
    assert without_static_checks(".venv/bin/ruff check . && (cd a && npm run lint) && pytest") == "pytest"
    assert without_static_checks("mypy") == "mypy"
    assert ShellStep("CI=1 uv run --frozen python -m pytest -q").call == "pytest -q"


@given(st.lists(st.text(st.characters(exclude_characters="\0"), max_size=12), min_size=1, max_size=5))
def test_any_quoted_words_stay_in_their_step(words):
    lines = [f"echo {shlex.quote(word)}" for word in words]
    assert [step.line for step in steps_of(" && ".join(lines))] == lines
    assert [step.line for step in steps_of(" && ".join(f"({line})" for line in lines))] == lines


def test_a_slip_goes_back_to_its_agent_and_one_suite_is_all_that_the_task_costs(project):
    project.commit(PYTEST.files())
    agent = """check=$(grep -o '[^`]*swarm-runner check' | head -n 1)
    if [ $SWARM_ATTEMPT = 1 ]; then echo 'HEAT = 2' > shop/kiln.py
    else printf 'HEAT = 1\\nCOLD = 0\\n' > shop/kiln.py; printf '\\n\\ndef test_cold():\\n    assert kiln.COLD == 0\\n' >> tests/test_kiln.py
    fi
    $check; echo $? >> "$SCRATCH/calls" """  # noqa: E501
    summary = run(project, ["A-1"], agent, "--integrate", "--evidence", "report", "--verify", PYTEST.verify)
    done = scope(summary, "a-1")
    assert (done["attempts"], done["evidence"]["level"], done["verified_at"]) == (2, "proven", done["commit"])
    assert calls(project) == ["1", "0"]
    assert project.json("stats")["suites"] == {"whole": 1, "whole_for_each_task": 1, "quick": 8}


def test_the_check_of_a_merge_retry_names_and_runs_the_other_sides_tests(project):
    project.commit(PYTEST.files())
    agent = """check=$(grep -o '[^`]*swarm-runner check' | head -n 1); touch "$SCRATCH/began-$SWARM_SCOPE"
    until [ $(ls "$SCRATCH" | grep -c began-) = 2 ]; do sleep 0.05; done
    if grep -qs '<<<' list; then printf 'a-1\\nb-1\\n' > list; $check 2> "$SCRATCH/said"; exit; fi
    echo $SWARM_SCOPE > list; echo 'def test_it(): pass' > tests/test_$(echo $SWARM_SCOPE | tr -d -).py"""
    run(project, ["A-1", "B-1"], agent, "--integrate", "--verify", PYTEST.verify)
    said = (project.scratch / "said").read_text()
    assert all(words in said for words in ("tests/test_a1.py", "tests/test_b1.py", "has passed"))


def test_a_conftest_that_overrules_ignore_does_not_bring_the_whole_suite_back(project, suite):
    commit = project.commit(PYTEST.files() | {"conftest.py": "def pytest_ignore_collect():\n    return False\n"})
    changed = PYTEST.source[0].replace("PART", "kiln")
    assert suite(PYTEST.verify).quick([changed], commit).run(commit) is None
    assert parts_tested() == ["kiln"]
