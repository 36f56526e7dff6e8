"""Tests that are flaky, and tests that fail before any change."""

import json
import shutil

import pytest

from support.workspaces import verified
from swarm_runner.attempt.evidence.gather import gather_evidence
from swarm_runner.attempt.verifying.reports import failed_tests_in, read_report
from swarm_runner.attempt.verifying.steps import steps_of

REPORTER = """status=0
for file in tests/*.sh; do
    result=; sh "$file" || { result='<failure/>'; status=1; }
    echo "<testcase name='$file'>$result</testcase>"
    test ! -e stop || test $status = 0 || break
done > cases
echo "<testsuite>$(cat cases)</testsuite>" > "$SWARM_JUNIT"
exit $status
"""


def test_a_failure_that_does_not_repeat_is_named_and_passes(project, suite):
    flaky = suite('test -e "$SCRATCH/seen" || { touch "$SCRATCH/seen"; echo "not ok 3 - boils in time"; false; }')
    assert flaky.check("main") is None
    assert flaky.workspace.warnings == ["Flaky: boils in time failed, and then passed on the same commit."]
    broken = suite("false")
    assert (broken.check("main").exit.code, broken.workspace.runs) == (1, {"whole": 4})


def test_only_what_fails_on_the_base_is_tolerated(project, suite):
    base = project.commit({"report.sh": REPORTER, "tests/a.sh": "false\n", "tests/b.sh": "true\n"})
    tolerant = suite("sh report.sh && test ! -e unlinted", base)

    def after(files):
        project.git("checkout", "--quiet", "--detach", base)
        return tolerant.run(project.commit(files))

    assert after({"tests/c.sh": "true\n"}) is None
    assert "tests/a.sh" in tolerant.workspace.run_warnings[0]
    assert "do not on the base: tests/b.sh" in after({"tests/b.sh": "false\n"}).output
    assert "did not run: tests/b.sh" in after({"stop": "", "tests/0.sh": "true\n"}).output
    assert "no report" in after({"report.sh": "exit 1\n"}).output
    assert "without running all" in after({"report.sh": "exit 0\n"}).error
    assert "did not run: tests/b.sh" in after({"report.sh": REPORTER.replace("*.sh", "c.sh"), "tests/c.sh": ""}).output
    assert after({"tests/a.sh": "true\n"}) is None
    assert after({"unlinted": ""}).exit.code == 1

    all_red = project.commit({"tests/b.sh": "false\n"})
    assert "not one test passes" in suite("sh report.sh", all_red).run(all_red).output


def test_a_known_failure_that_is_bent_until_it_passes_is_flagged(project, suite):
    red = {"tests/a.sh": "false\n", "tests/b.sh": "false\n", "tests/c.sh": "true\n"}
    base = project.commit({"report.sh": REPORTER} | red)
    commit = project.commit({"tests/a.sh": "true\n", "tests/c.sh": "true; true\n"})
    evidence = gather_evidence(suite("sh report.sh", base), verified(base, commit))
    assert (evidence.bent, evidence.failed_tests, evidence.runs) == (("tests/a.sh",), ("tests/a.sh",), 3)


def test_fixing_a_known_failure_is_proven(project, suite):
    base = project.commit({"report.sh": REPORTER, "a.sh": "false\n", "tests/a.sh": ". ./a.sh\n", "tests/b.sh": ":\n"})
    tolerant = suite("sh report.sh", base)
    assert gather_evidence(tolerant, verified(base, project.commit({"a.sh": "false; false\n"}))).level == "unchecked"
    assert gather_evidence(tolerant, verified(base, project.commit({"a.sh": "true\n"}))).level == "proven"


def test_makes_failed_target_stands_in_for_a_test_that_has_no_name():
    make = "make[1]: *** [Makefile:4: check-oven] Error 1\nmake: *** [Makefile:2: test] Error 2\n"
    assert failed_tests_in(make) == ["check-oven"]
    assert failed_tests_in(f"not ok 1 - heats\n{make}") == ["heats"]


@pytest.mark.parametrize(
    ("command", "links"),
    [
        ("cd 'a && b' && X=1 one && two", ["cd 'a && b' && X=1 one", "cd 'a && b' && two"]),
        ("one && two || three", ["one && two || three"]),
        ("(cd a && one) && two", ["cd a && one", "two"]),
        ("cd a && (one; two) && x=$(a && b) four", ["cd a && (one; two)", "cd a && x=$(a && b) four"]),
    ],
)
def test_only_a_plain_chain_is_taken_apart(command, links):
    assert [step.shell for step in steps_of(command)] == links


@pytest.mark.parametrize("content", [b"", b"<testsuite><testcase", b"{}", b"\xff\xfe\x00", b"<a>" * 5000])
def test_a_damaged_report_is_no_report(tmp_path, content):
    (tmp_path / "report").write_bytes(content)
    assert read_report(tmp_path / "report", 1, tmp_path) is None


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "iso-8859-1"])
def test_a_report_is_read_in_the_encoding_that_it_declares(tmp_path, encoding):
    case = '<testcase classname="oven" name="crème"><error/></testcase>'
    text = f'<?xml version="1.0" encoding="{encoding}"?>\r\n<testsuites>{case}</testsuites>\r\n'
    (tmp_path / "report").write_bytes(text.encode(encoding))
    assert read_report(tmp_path / "report", 1, tmp_path).failed == ("oven::crème",)


def test_the_report_of_jest_is_read(tmp_path):
    test = {"ancestorTitles": ["oven"], "title": "heats", "status": "failed"}
    files = [{"name": f"{tmp_path.resolve()}/a.test.js", "status": "failed", "assertionResults": [test]}]
    (tmp_path / "report").write_text(json.dumps({"testResults": files}))
    assert read_report(tmp_path / "report", 1, tmp_path).failed == ("a.test.js::oven::heats",)


RUNNERS = {
    "python -m pytest -q": ("test_{}.py", "def test_{}(): assert {}\n"),
    "npm test": ("test/{}.js", "require('node:test')('test_{}', () => require('assert')({}));\n"),
}


@pytest.mark.slow
@pytest.mark.parametrize("verify", RUNNERS)
def test_the_usual_runners_report_without_being_asked(project, suite, verify):
    if not shutil.which(verify.split()[0]):
        pytest.skip(f"{verify} is not installed")
    path, text = RUNNERS[verify]
    files = {path.format("old"): text.format("old", 0), path.format("good"): text.format("good", 1)}
    tolerant = suite(verify, project.commit(files | {"package.json": '{"scripts": {"test": "node --test"}}'}))
    assert tolerant.run(project.commit({path.format("new"): text.format("new", 1)})) is None
    assert "test_old" in tolerant.workspace.run_warnings[0]
    assert tolerant.run(project.commit({path.format("good"): text.format("good", 0)}))
    assert [name.rpartition("::")[2] for name in tolerant.failed_tests] == ["test_good"]
