"""The main job on projects that other people wrote: `init`, `run` and `integrate`, with no edit to swarm.toml.

`make test-projects` runs these, after install.sh has fetched the projects.
"""

import json
import os
import shlex
from dataclasses import dataclass, field
from pathlib import Path

import pytest

from support.downloads import shell, unpack
from support.runs import run, statuses

pytestmark = [pytest.mark.projects, pytest.mark.timeout(600)]


@dataclass(frozen=True)
class RealProject:
    archives: dict[str, str]
    """Each archive, by the folder that it is unpacked in."""
    install: str
    test: str
    """These two are the developer's own commands."""
    additions: dict[str, str]
    """The correct change: text to append to each file."""
    mistake: tuple[str, str, str]
    """The breaking change: a file, text in it, and what replaces that. The code still compiles and loads."""
    files: dict[str, str] = field(default_factory=dict)
    """What a repository has and a release leaves out."""
    package: str | None = None
    """The folder of the Python package that the developer's environment imports."""
    is_activated: bool = False


def python_change(package, tests="tests"):
    name = Path(package).name
    test = f"from {name}.added import ANSWER\n\n\ndef test_added():\n    assert ANSWER == 42\n"
    return {f"{package}/added.py": "ANSWER = 42\n", f"{tests}/test_added.py": test}


PYTHON_IGNORES = {".gitignore": ".venv/\n__pycache__/\n"}
PIP_INSTALL = "python3 -m venv .venv && .venv/bin/pip install -q -r requirements/tests.txt -e ."
WORKSPACE = {
    "private": True,
    "workspaces": ["packages/*"],
    "scripts": {"prepare": "husky"},
    "commitlint": {"extends": ["@commitlint/config-conventional"]},
    "devDependencies": {"@commitlint/cli": "19.8.1", "@commitlint/config-conventional": "19.8.1", "husky": "9.1.7"},
}
PROJECTS = {
    "uv": RealProject(
        archives={".": "typing_inspection-0.4.1.tar.gz"},
        install="uv sync --frozen --group tests",
        test="make test",
        additions=python_change("src/typing_inspection"),
        mistake=("src/typing_inspection/introspection.py", "type_check: bool = False", "type_check: bool = True"),
        package="src/typing_inspection",
    ),
    "venv": RealProject(
        archives={".": "itsdangerous-2.2.0.tar.gz"},
        files=PYTHON_IGNORES,
        install=PIP_INSTALL,
        test="pytest -q",
        additions=python_change("src/itsdangerous"),
        mistake=("src/itsdangerous/timed.py", "if age > max_age:", "if age < max_age:"),
        package="src/itsdangerous",
        is_activated=True,
    ),
    "poetry": RealProject(
        archives={".": "cleo-2.1.0.tar.gz"},
        files=PYTHON_IGNORES,
        install="POETRY_VIRTUALENVS_IN_PROJECT=true poetry install",
        test="poetry run pytest -q",
        additions=python_change("src/cleo"),
        mistake=("src/cleo/commands/list_command.py", '"Lists commands."', '"Lists things."'),
        package="src/cleo",
        is_activated=True,
    ),
    "subfolder": RealProject(
        archives={"server": "blinker-1.9.0.tar.gz"},
        files=PYTHON_IGNORES,
        install=f"cd server && {PIP_INSTALL}",
        test="cd server && .venv/bin/pytest -q",
        additions=python_change("server/src/blinker", "server/tests"),
        mistake=("server/src/blinker/base.py", "self.is_muted = True", "self.is_muted = False"),
        package="server/src/blinker",
    ),
    # A published package has no workspace or hooks, so two are put into one, with the real husky and commitlint.
    "workspace": RealProject(
        archives={"packages/colors": "ansicolors-0.3.2.tgz", "packages/styles": "ansistyles-0.1.3.tgz"},
        files={
            "package.json": json.dumps(WORKSPACE),
            ".husky/commit-msg": 'commitlint --edit "$1"\n',
            ".gitignore": "node_modules/\n",
        },
        install="npm install",
        test="npm test --workspaces",
        additions={
            "packages/styles/ansistyles.js": "\nstyles.plain = String;\n",
            "packages/styles/test/ansistyles.js": "\nassert.equal(styles.plain('a'), 'a');\n",
        },
        mistake=("packages/colors/ansicolors.js", "blue          :  34", "blue          :  35"),
    ),
    "make": RealProject(
        archives={".": "jsmn_1.1.0.orig.tar.gz"},
        install="true",
        test="make test",
        additions={"jsmn.h": "\n#define JSMN_VERSION 110\n"},
        mistake=("jsmn.h", "token, JSMN_STRING,", "token, JSMN_PRIMITIVE,"),
    ),
}


def set_up_as_its_developer(project, real, monkeypatch):
    for folder, archive in real.archives.items():
        unpack(project, archive, folder)
        # The scripted change is not written to each project's lint. test_applications.py covers that.
        shell(project, f"cd {folder} && rm -rf .github tox.ini .pre-commit-config.yaml")
    project.write(real.files)
    shell(project, real.install)
    shell(project, "git add --all && git commit -qm 'feat: import the project' && git push -q")
    if real.is_activated:
        monkeypatch.setenv("VIRTUAL_ENV", str(project.root / ".venv"))
        monkeypatch.setenv("PATH", str(project.root / ".venv/bin"), prepend=os.pathsep)


def script_the_changes(project, real):
    """Returns the agent, which holds each task's files in its own text."""
    name, right, wrong = real.mistake
    original = (project.root / name).read_text()
    assert right in original
    changes = {"good-1": {}, "bad-1": {name: original.replace(right, wrong)}}
    for name, addition in real.additions.items():
        file = project.root / name
        changes["good-1"][name] = (file.read_text() if file.exists() else "") + addition
    return "\n".join(
        f"[ $SWARM_SCOPE != {scope} ] || printf %s {shlex.quote(text)} > {name}"
        for scope, files in changes.items()
        for name, text in files.items()
    )


WEEKLY = dict.fromkeys(("venv", "poetry", "subfolder"), pytest.mark.weekly)


@pytest.mark.parametrize(
    "real", [pytest.param(real, id=name, marks=WEEKLY.get(name, ())) for name, real in PROJECTS.items()]
)
def test_a_correct_change_reaches_main_and_a_breaking_one_fails(project, real, monkeypatch):
    set_up_as_its_developer(project, real, monkeypatch)
    agent = script_the_changes(project, real)
    config = (project.root / ".git/config").read_text()

    checks = project.json("init")["checks"]
    checks = [check for check in checks if check["name"] not in ("checks", "left out", "slots", "grants")]
    assert {check["status"] for check in checks} == {"ok"}, checks
    assert all("with the tests spoilt" in check["detail"] for check in checks)

    summary = run(project, ["GOOD-1", "BAD-1"], agent, "--agents", 1, "--retry", 1, code=1)
    assert statuses(summary) == {"good-1": "done", "bad-1": "failed"}, summary
    assert "Verify failed" in summary["scopes"][1]["error"]

    project.swarm("integrate", "--into", "main")
    assert set(project.git("diff", "--name-only", "origin/main", "main").split()) == set(real.additions)

    assert (project.root / ".git/config").read_text() == config
    if real.package:
        package = project.root / real.package
        venv = package.parents[1] / ".venv"
        imported = shell(project, f"{venv}/bin/python -c 'import {package.name} as it; print(it.__path__[0])'")
        assert imported == str(package)
    if ".husky/commit-msg" in real.files:
        shell(project, "npx --no -- commitlint --from origin/main --to main")
    shell(project, real.test)
