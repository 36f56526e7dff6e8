"""`swarm init` makes verify what the project's CI checks, and keeps worktrees off the user's databases."""

import json
import os
import tomllib

import pytest

from support.runs import backlog
from swarm.project import draft
from swarm.project.addresses import find_addresses
from swarm.project.ci.sources import find_checks
from swarm.project.ci.tools import installs_for
from swarm.project.ci.workflows import jobs_of
from swarm.project.doctor import examine
from swarm.project.folder import Folder
from swarm.project.init import initialise
from swarm.project.servers import service_for
from swarm_runner.locations import find_repository

GITHUB = ".github/workflows/ci.yml"
PORT = "$SWARM_SERVICE_PORT"


def workflow(*steps, on="[push]", more=""):
    return f"on: {on}\njobs:\n  ci:\n{more}    steps:\n" + "".join(f"      - {step}\n" for step in steps)


def checks_in(project, files):
    project.write(files)
    top = Folder.top_of(project.root)
    return find_checks(top, [top], jobs_of(top))


def init(project):
    outcome = initialise(find_repository(project.root), project.root, force=True, tell=print, ask=lambda _: False)
    return tomllib.loads(outcome.file.read_text()), {finding.name: finding for finding in outcome.findings}


SOURCES = {
    "GitHub": (
        {GITHUB: workflow('run: "cd web\\n npm run lint # all\\n npm test"', "uses: psf/black@1")},
        ["web/npm run lint", "black --check ."],
    ),
    "a script under a title": (
        {GITHUB: workflow("{name: Type check, run: sh a.sh}", "{name: Lint, run: sh setup.sh}", "run: sh b.sh")}
        | dict.fromkeys(["a.sh", "b.sh", "setup.sh"], ""),
        ["sh a.sh"],
    ),
    "a release": ({GITHUB: workflow("run: ruff check", on="release")}, []),
    "allowed to fail": ({GITHUB: workflow("{run: mypy, continue-on-error: true}")}, []),
    "GitLab": (
        {".gitlab-ci.yml": "lint:\n  script: [!reference [.a, b], cargo fmt -- -v && cargo clippy, ./deploy]"},
        ["cargo fmt --check -- -v", "cargo clippy"],
    ),
    "tox": ({"tox.ini": "[testenv:style]\ncommands =\n  flake8 {posargs:src}\n  pytest\n"}, ["flake8 src"]),
    "tox in pyproject": ({"pyproject.toml": '[tool.tox.env.t]\ncommands = [["mypy", "--strict"]]'}, ["mypy --strict"]),
    "nox": ({"noxfile.py": 'def lint(s):\n    s.run("ruff", "check", "--fix", *s.posargs)'}, ["ruff check"]),
    "scripts": (
        {
            "package.json": json.dumps(
                {"scripts": {"lint": "eslint .", "format": "npm run p -- --write", "p": "prettier .", "deploy": "x"}}
            )
        },
        ["npm run lint", "prettier . --check"],
    ),
    "what only rewrites": ({GITHUB: workflow("run: make format", "run: gofmt -w .")}, ['test -z "$(gofmt -l .)"']),
    "pre-commit": (
        {".pre-commit-config.yaml": "repos:\n- rev: v0.5.0\n  hooks: [{id: ruff, args: [--fix]}, {id: ruff-format}]"},
        ["pre-commit run --all-files", "ruff check .", "ruff format . --check"],
    ),
    "nonsense": ({GITHUB: "on: [push]\njobs: [1, {a: 2}]", ".gitlab-ci.yml": "a: [", "noxfile.py": "("}, []),
}


@pytest.mark.parametrize(("files", "lines"), SOURCES.values(), ids=SOURCES)
def test_the_checks_that_a_project_names(project, files, lines):
    assert [check.folder.prefix + check.line for check in checks_in(project, files)] == lines


@pytest.mark.parametrize(
    ("files", "install"),
    [
        ({GITHUB: workflow("run: pip install -U mypy==1.2 types-six", "run: mypy")}, "-q mypy==1.2 types-six"),
        ({"pyproject.toml": '[project.optional-dependencies]\ntyping = ["mypy>1"]'}, "-q -e '.[typing]'"),
        ({"pyproject.toml": '[dependency-groups]\ntyping = ["mypy>1"]'}, "-q --group typing"),
        (
            {"requirements/typing.txt": "mypy==1\n", "requirements/a.txt": "mypy-extensions\n"},
            "-r requirements/typing.txt",
        ),
    ],
)
def test_a_tool_is_installed_as_the_project_names_it(project, files, install):
    (check,) = checks_in(project, {GITHUB: workflow("run: mypy")} | files)
    (project.root / ".venv").mkdir()
    (line,) = installs_for(check, project.root, "")
    assert line.endswith(install)


def put_on_path(monkeypatch, folder, *programs):
    (folder / "bin").mkdir(parents=True)
    for name in programs:
        (folder / "bin" / name).write_text("#!/bin/sh\n")
        (folder / "bin" / name).chmod(0o755)
    monkeypatch.setenv("PATH", str(folder / "bin"), prepend=os.pathsep)


@pytest.mark.parametrize(
    ("recipe", "installs"),
    [("ruff check", ["ruff"]), ("@bandit -r .", ["-r requirements-dev.txt"]), ("lint-imports", []), ("sh -n a", [])],
)
def test_a_tool_on_the_users_path_is_installed_all_the_same(project, monkeypatch, recipe, installs):
    put_on_path(monkeypatch, project.scratch / "venv", "ruff", "bandit", "lint-imports")
    (project.scratch / "venv/pyvenv.cfg").touch()
    files = {GITHUB: workflow("run: make lint"), "Makefile": f"lint:\n\t{recipe}\n", "requirements-dev.txt": "bandit"}
    (check,) = checks_in(project, files)
    lines = [line.removesuffix(" --ignore-installed") for line in installs_for(check, project.root, "")]
    assert [line.partition("pip install -q ")[2] for line in lines] == installs


def test_init_names_the_tools_that_no_setup_installs(project, monkeypatch):
    put_on_path(monkeypatch, project.scratch / "lib/node_modules/tools", "eslint", "mocha")
    makefile = "test:\n\tmocha\n\t. ./lib.sh; sh test.sh\n"
    project.commit({"Makefile": makefile, "lib.sh": "", "test.sh": "", GITHUB: workflow("run: eslint .")})
    written, findings = init(project)
    assert written["verify"] == "make test"
    assert "`setup` does not install eslint" in findings["left out"].detail
    assert "Verify takes mocha from your PATH" in findings["tools"].detail


def test_init_adds_the_checks_that_pass_and_names_the_others(project):
    makefile = "test:\n\t. ./lib.sh; sh test.sh\nlint:\n\ttrue\ntypes:\n\tfalse\n"
    steps = ("run: make lint", "run: make types", "run: make test", "run: eslint ${{ matrix.a }}")
    project.commit({"Makefile": makefile, "lib.sh": "", "test.sh": "", GITHUB: workflow(*steps)})
    written, findings = init(project)
    assert written["verify"] == "make lint && make test"
    assert f"`make types` of {GITHUB}: it fails on the base" in findings["left out"].detail
    assert "only CI has" in findings["left out"].detail

    tasks = backlog(project, "A-1", "B-1; Depends on: A-1", "C-1", "D-1")
    estimate = project.json("run", tasks, "--dry-run", "--agent-cmd", "true", "--integrate")["verify_estimate"]
    assert estimate["least_seconds"] <= estimate["most_seconds"] >= estimate["seconds_each"]
    assert "Verify takes" in project.swarm("plan", tasks).stdout


@pytest.mark.parametrize(("once_both_run", "slots"), [("true", 2), ("false", None)])
def test_a_second_slot_has_to_pass_beside_the_first(project, monkeypatch, once_both_run, slots):
    monkeypatch.setattr(draft, "_WORTH_A_SECOND_SLOT", (0, 600))
    monkeypatch.setattr(draft, "_MOST_SLOWDOWN", float("inf"))
    pair = project.scratch / "pair"
    pair.mkdir()
    # The second worktree exists only once the pair is tried.
    test = f"""[ -d ../swarm-2 ] || exit 0
    touch {pair}/$SWARM_PORT; until [ $(ls {pair} | wc -l) = 2 ]; do sleep 0.05; done; {once_both_run}"""
    project.commit({"Makefile": "test:\n\tsh check\n", "check": test})
    assert init(project)[0].get("verify_slots") == slots


def test_a_workflow_that_cannot_be_read_is_named(project):
    project.commit({GITHUB: "on: [push"})
    assert f"{GITHUB} is not valid YAML" in init(project)[1]["manifest"].detail


def test_where_it_knows_no_command_it_says_so(project):
    project.commit({"mix.exs": "", "test/kiln_test.exs": ""})
    assert "knows no command that runs tests such as test/kiln_test.exs" in init(project)[1]["verify"].detail


ADDRESSES = {
    "a URL": (
        {".env": "export DATABASE_URL='postgresql+asyncpg://me:p@ss@db.example/shop?ssl=1'"},
        {"DATABASE_URL": f"postgresql+asyncpg://postgres:postgres@127.0.0.1:{PORT}/shop"},
    ),
    "a name that is a command": (
        {".env": "DATABASE_URL=mysql://me@localhost/$(reboot)"},
        {"DATABASE_URL": f"mysql://swarm:swarm@127.0.0.1:{PORT}/app"},
    ),
    "parts": (
        {".env": "DB_CONNECTION=mysql\nDB_HOST=db\nDB_PORT=3307\nDB_DATABASE=shop\nREDIS_HOST=cache"},
        {"DB_HOST": "127.0.0.1", "DB_PORT": PORT, "DB_DATABASE": "shop", "REDIS_PORT": PORT},
    ),
    "a port in the code": ({".env": "SHOP_DB_HOST=localhost"}, {"SHOP_DB_HOST": "$SWARM_SERVICE_DIR"}),
    "only CI": (
        {GITHUB: workflow("run: x", more="    services: {cache: {image: 'redis:7'}}\n")},
        {"REDIS_URL": f"redis://127.0.0.1:{PORT}/0"},
    ),
    "SQLite": ({".env": "DATABASE_URL=sqlite:///a.db\nDB_CONNECTION=sqlite\nDB_HOST=x\nEMAIL_HOST=y"}, {}),
}


@pytest.mark.parametrize(("files", "expected"), ADDRESSES.values(), ids=ADDRESSES)
def test_each_address_of_a_database_is_replaced(project, files, expected):
    project.write(files)
    top = Folder.top_of(project.root)
    services = [service_for(*found) for found in find_addresses([top], jobs_of(top)).items()]
    env = {name: value for service in services for name, value in service.env.items()}
    assert expected.items() <= env.items()
    assert bool(env) == bool(expected)


def test_doctor_notices_that_agents_would_get_the_users_database(project):
    project.write({".env": "DATABASE_URL=postgres://localhost/shop", "swarm.toml": 'copy = [".env"]'})
    findings = {finding.name: finding for finding in examine(find_repository(project.root), lambda _: False)}
    assert (findings["services"].status, "DATABASE_URL" in findings["services"].detail) == ("warning", True)
