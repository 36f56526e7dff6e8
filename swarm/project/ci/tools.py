"""Gets the tools that a command calls into the worktree's environment, at the versions that the project names."""

import re
import shlex
import shutil
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from swarm.project.ci.sources import Check
from swarm.project.folder import Folder, table
from swarm.project.toolchains.interface import chain
from swarm.project.toolchains.python_environments import PIP_WITH_GROUPS
from swarm_runner.attempt.verifying.steps import ShellStep, inside_script, steps_of
from swarm_runner.worktree.layers import is_venv

_ON_PYPI = "ruff flake8 pylint pyflakes pycodestyle black isort mypy pyright basedpyright ty pyrefly codespell"
_TOOL = re.compile(rf"(?<![\w.-])({_ON_PYPI.replace(' ', '|')})(?![\w.-])")
_ALSO_ON_PYPI = ("pre-commit", "pytest", "tox", "nox")
"""These are installed only for a user who has them."""
_MANAGER = re.compile(r"(python|pip)[\d.]*|uvx?|poetry|pdm|pipenv|hatch|node|np[mx]|pnpm|yarn|bun")
"""What a set-up itself is run with."""
_FETCHES_ITS_TOOL = re.compile(r"(npx|bunx|uvx|pipx run) ")
_PROGRAM_FOLDERS = (".venv/bin", "node_modules/.bin")
_REQUIREMENTS_FILE = re.compile(r"[\w./-]*requirements[\w./-]*\.txt")
_PLAIN = re.compile(r"[A-Za-z][\w.\[\],-]* *([<>=!~]=?[\w.*,<>=!~ ]+)?|-r ?[\w./-]+")


def lacking(check: Check, worktree: Path) -> list[str]:
    """The Python and Node tools that a check calls, and that the set-up has not put into the worktree."""
    lines = _lines_of(check)
    steps = [step for line in lines for step in steps_of(line) if not _FETCHES_ITS_TOOL.match(step.line)]
    programs = [step.call.partition(" ")[0] for step in steps]
    tools = [*_TOOL.findall("\n".join(lines)), *filter(_is_from_a_package, programs)]
    folders = [worktree / prefix / folder for prefix in (check.folder.prefix, "") for folder in _PROGRAM_FOLDERS]
    return [tool for tool in dict.fromkeys(tools) if not any((folder / tool).exists() for folder in folders)]


def _lines_of(check: Check) -> list[str]:
    """The check's own lines, with those of its script or its Makefile."""
    texts = []
    for outer in steps_of(check.line):
        for step in inside_script(outer, check.folder.path):
            texts += [step.line, step.recipe(check.folder.text("Makefile"))]
            texts += [check.folder.text(word) for word in step.line.split() if word.endswith(".sh")]
    lines = [line.strip().lstrip("@-") for text in texts for line in text.splitlines()]
    return [line for line in lines if line and not line.startswith("#")]


def _is_from_a_package(program: str) -> bool:
    """Whether the user's PATH has it from pip or npm. Another shell, or another machine, may then lack it."""
    found = shutil.which(program)
    if not found or _MANAGER.fullmatch(program):
        return False
    path = Path(found).resolve()
    return "node_modules" in path.parts or is_venv(path.parent.parent)


def in_environment(check: Check, worktree: Path) -> Check:
    """The check with the worktree's own program, in place of a launcher such as `uv run`, which would install more."""
    step = ShellStep(check.line)
    program = step.call.partition(" ")[0]
    programs = worktree / check.folder.prefix / ".venv" / "bin"
    arguments = check.line.partition(program)[2] if program else ""
    if _TOOL.fullmatch(program) and (programs / program).exists():
        return replace(check, line=f".venv/bin/{program}{arguments}")
    if program == "manage.py" and programs.is_dir():
        script = next(word for word in check.line.split() if word.endswith(program))
        return replace(check, line=f".venv/bin/python {script}{arguments}")
    return check


def installs_for(check: Check, worktree: Path, setup: str) -> list[str]:
    """Lines to add to the set-up, from the top of the repository. `worktree` has been set up without them."""
    folder = check.folder
    venv = worktree / folder.prefix / ".venv"
    lines = []
    for tool in lacking(check, worktree):
        line = _install(folder, tool, check.requirements, uses_uv="uv sync" in setup)
        if line is None:
            continue
        if not venv.exists():
            # The tests keep the system's packages. pip would take the system's copy of the tool for enough.
            line = chain("python3 -m venv --system-site-packages .venv", f"{line} --ignore-installed")
        lines.append(f"({folder.from_the_top(line)})" if folder.prefix else line)
    return lines


def _install(folder: Folder, tool: str, requirements: Iterable[str], *, uses_uv: bool) -> str | None:
    """The line that installs the tool and all that is listed beside it, such as its plug-ins and stubs.

    None if no package is known.
    """
    pip = "uv pip install -q" if uses_uv else ".venv/bin/pip install -q"
    pyproject = folder.toml("pyproject.toml")
    is_named = re.compile(rf"""(^|["' ]){re.escape(tool)}(?![\w.-])""", re.MULTILINE).search
    groups = [name for name, group in table(pyproject, "dependency-groups").items() if is_named(str(group))]
    extras = [
        name for name, extra in table(pyproject, "project", "optional-dependencies").items() if is_named(str(extra))
    ]
    files = [name for name in folder.files if _REQUIREMENTS_FILE.fullmatch(name) and is_named(folder.text(name))]
    listed = [requirement for requirement in requirements if _PLAIN.fullmatch(requirement)]

    if uses_uv and "uv.lock" in folder.tracked and (groups or extras):
        option = f"--group={groups[0]}" if groups else f"--extra={extras[0]}"
        return f"uv sync --frozen --inexact {shlex.quote(option)}"
    if any(map(is_named, listed)) and not (groups or extras or files):
        return f"{pip} {shlex.join(re.sub('^-r ', '-r', requirement) for requirement in listed)}"
    if groups:
        upgrade = None if uses_uv else f"{pip} {shlex.quote(PIP_WITH_GROUPS)}"
        return chain(upgrade, f"{pip} --group {shlex.quote(groups[0])}")
    if extras:
        return f"{pip} -e {shlex.quote(f'.[{extras[0]}]')}"
    if files:
        return f"{pip} -r {shlex.quote(min(files, key=lambda name: (len(folder.text(name)), name)))}"
    # Any other program's name may belong to a stranger's package.
    if _TOOL.fullmatch(tool) or tool in _ALSO_ON_PYPI:
        return f"{pip} {tool}"
    return None
