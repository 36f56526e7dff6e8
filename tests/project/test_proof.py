"""`swarm init` and `swarm doctor` try the settings in a worktree."""

import os
import signal
import tomllib

from support.project import wait_for
from support.runs import calls
from swarm.project.doctor import examine
from swarm.project.init import initialise
from swarm.project.sources import source_files
from swarm_runner.locations import find_repository
from swarm_runner.worktree.spoil import spoilt

TEST = """import unittest

import tide


class Test(unittest.TestCase):
    def test_high(self):
        self.assertEqual(tide.HIGH, 6)
"""
TIDE = {"tide.py": "HIGH = 6\n", "test_tide.py": TEST}
UNITTEST = "python3 -m unittest"


def shell_project(folder, *, passes=True):
    return {
        f"{folder}/Makefile": "test:\n\tsh test.sh\n",
        f"{folder}/lib.sh": f"works={str(passes).lower()}\n",
        f"{folder}/test.sh": ". ./lib.sh; echo the verdict is $works; $works\n",
    }


def init(project):
    """The settings that were written, and the findings by name."""
    outcome = initialise(find_repository(project.root), project.root, force=True, tell=print, ask=lambda _: False)
    return tomllib.loads(outcome.file.read_text()), {finding.name: finding for finding in outcome.findings}


def doctor_on(project, verify):
    project.write({"swarm.toml": f"verify = '{verify}'"})
    return next(
        finding for finding in examine(find_repository(project.root), lambda _: False) if finding.name == "verify"
    )


def test_init_writes_settings_that_doctor_finds_sound(project):
    project.commit(TIDE)
    project.git("push", "-q")
    project.write({".env": "A=1"})
    (project.scratch / "claude").write_text("#!/bin/sh")
    (project.scratch / "claude").chmod(0o755)
    env = {"PATH": f"{project.scratch}:{os.environ['PATH']}"}

    said = project.swarm("init", env=env).stdout

    assert f"`{UNITTEST}` passes on main, and fails with tide.py spoilt, and with the tests spoilt" in said
    written = tomllib.loads((project.root / "swarm.toml").read_text())
    assert (written["agent"], written["copy"]) == ("claude", [".env"])
    assert project.git("status", "--porcelain").splitlines() == ["?? .env", "?? swarm.toml"]
    assert {check["status"] for check in project.json("doctor", env=env)["checks"]} == {"ok"}
    assert "--force" in project.swarm("init", code=2).stderr


def test_a_target_that_only_runs_a_demo_gives_way_to_the_tests(project):
    project.commit(TIDE | {"Makefile": "test:\n\tpython3 -c 'import tide'\n"})
    written, findings = init(project)
    assert written["verify"] == UNITTEST
    assert findings["Python"].status == "ok"
    assert "`make test` was tried first" in findings["Python"].detail


def test_a_project_that_fails_is_left_out_and_named(project):
    project.commit(shell_project("a") | shell_project("b", passes=False) | shell_project("c"))
    written, findings = init(project)
    assert written["verify"] == "(cd a && make test) && (cd c && make test)"
    assert [finding.status for finding in findings.values()] == ["ok", "failed", "ok", "ok"]
    assert "left out" in findings["make in b/"].detail
    assert "the verdict is false" in findings["make in b/"].detail


def test_when_every_guess_fails_the_first_is_written_to_be_corrected(project):
    project.commit(shell_project("a", passes=False))
    written, findings = init(project)
    assert written["verify"] == "cd a && make test"
    assert findings["make in a/"].status == "failed"


def test_ctrl_c_keeps_the_first_guess_and_ends_the_tests(project):
    project.commit({"Makefile": 'test:\n\ttouch "$$SCRATCH/started"; sleep 600\n'})
    running = project.start("init")
    wait_for((project.scratch / "started").exists)
    running.send_signal(signal.SIGINT)
    _, said = running.communicate()
    assert running.returncode == 130, said
    assert "swarm.toml has the best settings so far" in said
    assert said.endswith("`swarm init` was interrupted.\n")
    assert 'verify = "make test"' in (project.root / "swarm.toml").read_text()
    assert project.processes() == []


def test_a_manifest_that_cannot_be_parsed_is_named(project):
    project.commit({"web/package.json": '{"scripts": {"test": "jest"},}'})
    written, findings = init(project)
    assert "verify" not in written
    assert "web/package.json cannot be read" in findings["manifest"].detail
    assert "knows no command" in findings["verify"].detail


def test_a_looser_install_is_tried_only_when_the_locked_one_fails(project, monkeypatch):
    npm = project.scratch / "npm"
    npm.write_text(f'#!/bin/sh\necho "$1" >> {project.scratch}/calls; test "$1" = "$WORKS"\n')
    npm.chmod(0o755)
    monkeypatch.setenv("PATH", str(project.scratch), prepend=os.pathsep)
    project.commit({"package.json": '{"scripts": {"test": "jest"}}', "package-lock.json": "{}"})

    monkeypatch.setenv("WORKS", "install")
    assert init(project)[0]["setup"] == "npm install --no-save"
    monkeypatch.setenv("WORKS", "ci")
    assert init(project)[0]["setup"] == "npm ci"
    assert calls(project) == ["ci", "install", "test", "ci", "test"]


def test_without_a_commit_nothing_is_claimed(project):
    project.git("checkout", "-q", "--orphan", "new")
    project.write(TIDE)
    written, findings = init(project)
    assert written["verify"] == UNITTEST
    assert "Nothing was proved" in findings["verify"].detail


def test_doctor_doubts_a_verify_that_tests_the_checkout_or_runs_no_tests(project):
    project.commit(shell_project("a"))
    elsewhere = doctor_on(project, f"cd {project.root}/a && sh test.sh")
    assert elsewhere.status == "warning"
    assert "does not fail with a/lib.sh spoilt" in elsewhere.detail
    no_tests = doctor_on(project, "sh a/lib.sh")
    assert no_tests.status == "warning"
    assert "may run no tests" in no_tests.detail


def test_doctor_tolerates_known_failures_and_names_them(project):
    report = """echo '<testsuite><testcase name="old"><failure/></testcase><testcase name="good"/></testsuite>'"""
    report += ' > "$SWARM_JUNIT"; false'
    project.commit(shell_project("a") | {"verify.sh": f"(cd a && sh test.sh) || exit 2\n{report}\n"})
    assert "known_failures" in doctor_on(project, "sh verify.sh").detail
    project.write({"swarm.toml": 'verify = "sh verify.sh"\nknown_failures = true\n'})
    found = {check["name"]: check for check in project.json("doctor", code=None)["checks"]}["verify"]
    assert (found["status"], found["detail"]) == ("warning", "Tolerated, since they fail on the base too: old.")


def test_a_source_file_that_no_test_loads_does_not_sink_the_proof(project):
    project.commit(shell_project("a") | {"src/unused.py": ""})
    finding = doctor_on(project, "make -C a test")
    assert finding.status == "ok"
    assert "fails with src/unused.py and 1 more spoilt" in finding.detail


def test_build_scripts_examples_and_tests_are_not_source_files(project):
    paths = ["setup.py", "docs/conf.py", "jest.config.js", "tests/util.py", "a_test.go", "a/b.py", "a/__init__.py"]
    project.write(dict.fromkeys(paths, ""))
    assert source_files(project.root, paths, [".py"]) == ["a/__init__.py", "a/b.py"]


def test_spoiling_is_undone_and_never_follows_a_link(project):
    original = "# coding: latin-1\r\nNAME = 'é'\r\n".encode("latin-1")
    (project.root / "own.py").write_bytes(original)
    (project.scratch / "theirs.py").write_text("theirs")
    (project.root / "link.py").symlink_to(project.scratch / "theirs.py")
    (project.root / "linked").symlink_to(project.scratch)

    with spoilt(project.root, ["own.py", "link.py", "linked/theirs.py", "gone.py"]) as paths:
        assert paths == ["own.py"]
        assert (project.root / "own.py").read_text().startswith("raise")
        assert (project.scratch / "theirs.py").read_text() == "theirs"
    assert (project.root / "own.py").read_bytes() == original
