"""What variations of a commit show, with real test runners."""

import shutil

import pytest

from support.workspaces import verified
from swarm_runner.attempt.evidence.gather import gather_evidence

SCRIPTS = 'for file in tests/*.sh; do sh -e "$file" || { echo "$file failed"; exit 1; }; done'
OVEN = {"oven.sh": "heat() { echo 200; }\n", "tests/heat.sh": ". ./oven.sh; test $(heat) = 200\n"}


@pytest.fixture
def evidence(project, suite):
    def gather(start, change, verify=SCRIPTS, **options):
        project.git("checkout", "--quiet", "--detach", start)
        commit = project.commit(change)
        verifier = suite(verify)
        assert verifier.run(commit) is None
        found = gather_evidence(verifier, verified(start, commit), **options)
        assert found.runs <= 3
        return found

    return gather


def test_each_kind_of_change_gets_its_level(project, evidence):
    start = project.commit(OVEN)
    with_fan = {"oven.sh": OVEN["oven.sh"] + "fan() { echo on; }\n"}
    assert evidence(start, with_fan | {"tests/fan.sh": ". ./oven.sh; fan\n"}).level == "proven"
    assert evidence(start, with_fan | {"tests/fan.sh": "true\n"}).level == "covered"
    assert evidence(start, with_fan, ". ./oven.sh; fan", has_own_verify=True).level == "proven"

    half = evidence(start, with_fan | {"grill.sh": "grill() { :; }\n"})
    assert (half.level, half.unchecked) == ("unchecked", ("grill.sh",))
    assert evidence(start, with_fan | {"setup.py": "version = 2\n"}).level == "covered"
    documents = evidence(start, {"README.md": "Hot.\n", "docs/conf.py": "x = 1\n"})
    assert (documents.level, documents.unchecked, documents.runs) == ("unchecked", (), 0)


def test_scripts_and_data_are_spoilt_whatever_their_language(project, evidence):
    files = {"bin/oven": "#!/bin/sh\necho 200\n", "data/heat.json": "200\n", "data/fan.sql": "select 1;\n"}
    start = project.commit(files | {"tests/oven.sh": "sh bin/oven; grep -qx '[0-9]*' data/heat.json\n"})
    assert evidence(start, {"bin/oven": "#!/bin/sh\necho 220\n"}).level == "covered"
    assert evidence(start, {"data/heat.json": "220\n"}).level == "covered"
    assert evidence(start, {"data/fan.sql": "select 2;\n"}).unchecked == ("data/fan.sql",)
    settings = evidence(start, {"package.json": "{}\n", ".github/ci.yml": "on: push\n", "VERSION": "2\n"})
    assert (settings.level, settings.unchecked, settings.runs) == ("unchecked", (), 0)


def test_a_test_that_was_bent_to_fit_is_named(project, evidence):
    start = project.commit(OVEN | {"tests/door.sh": "true\n"})
    change = {"oven.sh": "heat() { echo 20; }\n", "tests/heat.sh": "true\n", "tests/door.sh": "true; true\n"}
    assert evidence(start, change).flags == ["changes what existing tests expect: tests/heat.sh"]


def test_tests_inside_a_source_file_are_judged_by_mistakes_alone(project, evidence):
    start = project.commit({"oven.py": "HEAT = 200\n"})
    change = {"oven.py": 'def heat():\n    """\n    >>> heat()\n    200\n    """\n    return 200\n'}
    found = evidence(start, change, "python -B -m doctest oven.py")
    assert (found.level, found.inline_tests, found.uncalled) == ("proven", ("oven.py",), ())
    gutted = {"oven.py": change["oven.py"].replace(">>> heat()\n    200", ">>> _ = heat()")}
    assert evidence(start, gutted, "python -B -m doctest oven.py").level == "covered"


RUNNERS = {
    "pytest": (
        "python -m pytest -q",
        {},
        "oven.py",
        "HEAT = {}\n",
        "test_oven.py",
        "import oven\ndef test_heat(): assert oven.HEAT == {}\n",
    ),
    "node": (
        "node --test",
        {},
        "oven.js",
        "exports.heat = {};\n",
        "test/oven.test.js",
        "require('node:test')('test_heat', () => require('assert').equal(require('../oven').heat, {}));\n",
    ),
    "make": (
        "make check",
        {"Makefile": "check:\n\tcc -o check oven.c tests/heat.c\n\t./check || { echo FAIL: test_heat; false; }\n"},
        "oven.c",
        "int heat = {};\n",
        "tests/heat.c",
        "extern int heat;\nint main(void) {{ return heat != {}; }}\n",
    ),
}


@pytest.mark.slow
@pytest.mark.parametrize("runner", RUNNERS)
def test_real_runners(project, evidence, runner):
    verify, others, source, code, test, check = RUNNERS[runner]
    if not shutil.which(verify.split()[0]):
        pytest.skip(f"{runner} is not installed")
    start = project.commit(others | {source: code.format(1), test: check.format(1)})
    changed = evidence(start, {source: code.format(2), test: check.format(2)}, verify)
    assert (changed.level, changed.bent) == ("proven", (test,))
    assert any("test_heat" in name for name in changed.failed_tests)
    unused = f"unused_{source}"
    assert evidence(start, {source: code.format("(1)"), unused: code.format(1)}, verify).unchecked == (unused,)
