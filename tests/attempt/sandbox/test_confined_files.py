"""What a confined command can read and write, and which variables it gets."""

import os
import sys
from pathlib import Path

import pytest

from support.project import use_sandbox
from support.runs import run, statuses
from support.seccomp import forbid_every_sandbox, forbid_namespaces

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs seccomp")


def in_home(name, text="mine\n"):
    file = Path.home() / name
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_text(text)
    return file


def test_agent_set_up_verify_and_hooks_harm_nothing_outside(project, confined, install_hook, backend):
    project.write({"draft.txt": "unsaved\n"})
    places = [project.root / name for name in ("draft.txt", "README.md", ".git/config", ".git/HEAD")]
    places += [in_home("thesis.txt"), Path.home() / ".gitconfig", project.remote / "HEAD"]
    before = [path.read_bytes() for path in places]
    slip = "".join(f"echo slip >> '{path}'; rm -f '{path}'; " for path in places) + 'rm -f "$HOME/thesis.txt"; true'
    for hook in ("pre-commit", "commit-msg", "pre-push"):
        install_hook(project.root / ".git/hooks", hook, slip)

    result = confined(f"{slip}; touch work", setup=slip, verify=[slip])

    assert result.status == "done"
    assert project.remote_branches()["swarm/r/a"] == result.commit
    assert [path.read_bytes() for path in places] == before


def test_keys_and_secret_variables_are_out_of_sight(project, output_of, monkeypatch, backend):
    key = in_home(".aws/credentials", "the cloud account\n")
    project.write({"private.txt": "a diary\n"})
    in_home(".npmrc", "fund=false\n//registry.npmjs.org/:_authToken=publishing\n")
    monkeypatch.setenv("PRODUCTION_DB_PASSWORD", "the live database")
    monkeypatch.setenv("COLOUR", "blue")

    seen = output_of(
        f"cat {key} ~/.aws/credentials {project.root}/private.txt ~/.npmrc /proc/{os.getpid()}/environ 2>/dev/null\n"
        'echo "$COLOUR$PRODUCTION_DB_PASSWORD"'
    )

    assert seen.split() == ["fund=false", "blue"]


def test_grants_open_only_what_they_name(output_of, monkeypatch, backend):
    in_home("data/table.csv", "1,2\n")
    in_home("other/table.csv", "3,4\n")
    report = in_home("out/report.txt")
    monkeypatch.setenv("STRIPE_TEST_KEY", "12345")
    script = "cat ~/data/table.csv ~/other/table.csv; echo new > ~/out/report.txt; echo 5 > ~/data/table.csv"

    seen = output_of(
        f"{{ {script}; echo $STRIPE_TEST_KEY; }} 2>/dev/null",
        readable=["~/data"],
        writable=["~/out"],
        pass_env=["STRIPE_*"],
    )

    assert seen.split() == ["1,2", "12345"]
    assert report.read_text() == "new\n"
    assert (Path.home() / "data/table.csv").read_text() == "1,2\n"


def test_a_toolchain_in_the_home_folder_runs_and_cannot_be_changed(output_of, monkeypatch, backend):
    data = in_home("tools/v1/lib/greeting", "hello\n")
    in_home("tools/v1/bin/greet", f"#!/bin/sh\ncat {data}\n").chmod(0o755)
    (Path.home() / "bin").mkdir()
    (Path.home() / "bin/greet").symlink_to("../tools/v1/bin/greet")
    monkeypatch.setenv("PATH", str(Path.home() / "bin"), prepend=os.pathsep)

    assert output_of(f"{{ echo spoilt > {data}; }} 2>/dev/null; greet") == "hello"


def test_caches_stay_warm_and_are_not_the_users(confined, output_of):
    confined("mkdir -p ~/.cache/tool; echo warm > ~/.cache/tool/entry; touch work", scope="b")
    assert output_of("cat ~/.cache/tool/entry") == "warm"
    assert not (Path.home() / ".cache/tool").exists()


def test_a_link_in_the_sandboxs_home_does_not_lead_swarms_writes_astray(confined):
    thesis = in_home("thesis.txt")
    in_home(".config/pip/pip.conf", "[global]\n")
    plant = f"rm -rf ~/.gitconfig ~/.config; ln -s {thesis} ~/.gitconfig; ln -s {thesis.parent} ~/.config; touch work"
    assert [confined(plant, scope=name).status for name in "ab"] == ["done", "done"]
    assert thesis.read_text() == "mine\n"
    assert not (Path.home() / "pip").exists()


def test_a_refusal_reaches_the_log_the_agent_and_the_summary(project, confined, backend):
    in_home("data/table.csv")
    project.commit({"check.sh": "true\n"})

    result = confined("echo 'cat ~/data/table.csv' > check.sh", verify=["sh check.sh"])

    log = (project.scratch / "attempt-1/log.txt").read_text()
    for text in (log, result.output, result.error, " ".join(result.run_warnings)):
        assert 'readable = ["~/data/table.csv"]' in text


def test_a_file_that_is_missing_everywhere_is_no_refusal(confined):
    result = confined("cat ~/nothing /etc/nothing; touch work")
    assert (result.status, result.run_warnings) == ("done", ())


@pytest.mark.slow
def test_a_run_in_which_every_task_would_be_refused_stops_at_the_first_and_resumes(project):
    use_sandbox()
    in_home("data/table.csv")
    project.write({"swarm.toml": 'verify = "cat ~/data/table.csv"\n'})

    summary = run(project, ["A-1", "B-1", "C-1"], 'touch "$SWARM_SCOPE"', "--agents", 1, code=None)

    assert [scope["attempts"] for scope in summary["scopes"]][1:] == [0, 0]
    assert 'readable = ["~/data/table.csv"]' in project.swarm("status", code=None).stdout
    project.write({"swarm.toml": 'verify = "cat ~/data/table.csv"\nreadable = ["~/data/table.csv"]\n'})
    assert set(statuses(project.json("resume")).values()) == {"done"}


@pytest.mark.slow
def test_a_confined_agent_can_use_the_room_and_the_quick_check(project):
    use_sandbox()
    summary = run(
        project, ["A-1"], 'touch a; swarm-runner post "from inside" && swarm-runner check', "--verify", "true"
    )
    assert statuses(summary) == {"a-1": "done"}
    assert "from inside" in project.swarm("room").stdout


@on_linux
@pytest.mark.slow
def test_where_namespaces_are_forbidden_landlock_holds_and_its_limits_are_told(project):
    use_sandbox()
    summary = run(project, ["A-1"], f"rm {project.root}/README.md; touch a", preexec_fn=forbid_namespaces)
    assert statuses(summary) == {"a-1": "done"}
    assert (project.root / "README.md").exists()
    assert any("Landlock. It does not stop" in warning for warning in summary["warnings"])


@on_linux
def test_where_nothing_holds_no_agent_is_run(project):
    use_sandbox()
    project.write({"b.md": "- [ ] Do it"})
    agent = project.agent('touch "$SCRATCH/ran"')
    refused = project.swarm("run", "b.md", "--agent-cmd", agent, code=2, preexec_fn=forbid_every_sandbox)
    assert "sandbox = false" in refused.stderr
    assert not (project.scratch / "ran").exists()
