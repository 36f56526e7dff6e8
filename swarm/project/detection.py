"""Guesses a project's settings from the files at its top."""

import json
import re
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from swarm.text import read_text
from swarm_runner.agents.registry import first_installed
from swarm_runner.errors import SwarmError
from swarm_runner.git import Git

_NODE_MANAGERS = {
    "pnpm-lock.yaml": ("pnpm", "pnpm install --frozen-lockfile"),
    "yarn.lock": ("yarn", "yarn install --frozen-lockfile"),
    "bun.lock": ("bun run", "bun install --frozen-lockfile"),
    "bun.lockb": ("bun run", "bun install --frozen-lockfile"),
    "package-lock.json": ("npm", "npm ci"),
}
_PYTHON_MANAGERS = {"uv.lock": ("uv run", "uv sync --frozen"), "poetry.lock": ("poetry run", "poetry install")}
_PYTHON_FILES = ("pyproject.toml", "setup.py", "setup.cfg", "requirements.txt", "pytest.ini", "tox.ini", "conftest.py")
_COMMENTS = {
    "agent": "The agent CLI. `swarm roles` shows how to mix several.",
    "verify": "A branch is done only when this shell line passes on its commit.",
    "setup": "Makes a worktree ready. It runs again only when a lock file changes.",
    "link": "Untracked folders that the worktrees share with your checkout.",
    "copy": "Untracked files that each worktree needs. They are never committed.",
}
_EXAMPLES = {"agent": "claude", "verify": "make test"}

Guesses = dict[str, str | list[str] | None]


class _Toolchain(NamedTuple):
    verify: str | None
    setup: str | None = None
    link: str | None = None


def detect(root: Path) -> Guesses:
    found = [chain for chain in (_python(root), _node(root), *_compiled(root)) if chain]
    make = re.search(r"^(test|check)\s*:(?!=)", _text(root / "Makefile"), re.MULTILINE)
    tracked = Git(root).paths("ls-files", "-z", "--", ".env", ".env.local")
    return {
        "agent": first_installed(),
        "verify": f"make {make[1]}" if make else " && ".join(chain.verify for chain in found if chain.verify) or None,
        "setup": " && ".join(chain.setup for chain in found if chain.setup) or None,
        "link": [chain.link for chain in found if chain.link],
        "copy": [name for name in (".env", ".env.local") if (root / name).is_file() and name not in tracked],
    }


def settings_text(guesses: Guesses) -> str:
    lines = ["# `swarm config` lists every setting, and `swarm doctor` tries them.", "version = 1"]
    for name, value in guesses.items():
        if value or name in _EXAMPLES:
            setting = f"{name} = {json.dumps(value or _EXAMPLES[name], ensure_ascii=False)}"
            lines += ["", f"# {_COMMENTS[name]}", setting if value else f"# {setting}"]
    return "\n".join(lines) + "\n"


def _python(root: Path) -> _Toolchain | None:
    tests = [file for pattern in ("test_*.py", "test*/test_*.py", "test*/*/test_*.py") for file in root.glob(pattern)]
    if not tests and not any((root / name).exists() for name in _PYTHON_FILES):
        return None
    is_unittest = tests and all("unittest" in _text(file) for file in tests[:20])
    names_pytest = any("pytest" in _text(root / name) for name in _PYTHON_FILES)
    folder = tests[0].relative_to(root).parts[0] if tests else ""
    start = (
        f" discover -s {folder}" if folder in ("test", "tests") and not (root / folder / "__init__.py").exists() else ""
    )
    runner = f"unittest{start}" if is_unittest and not names_pytest else "pytest -q"
    for lock, (prefix, setup) in _PYTHON_MANAGERS.items():
        if (root / lock).exists():
            return _Toolchain(f"{prefix} python -m {runner}", setup)
    if not tests and not names_pytest:
        return None
    for name in (".venv", "venv"):
        if (root / name / "bin" / "python").exists():
            return _Toolchain(f"{name}/bin/python -m {runner}", link=name)
    if files := sorted(file.name for file in root.glob("requirements*.txt") if re.fullmatch(r"[\w.-]+", file.name)):
        wanted = [f"-r {name}" for name in files] + ["pytest"] * runner.startswith("pytest")
        setup = f"python3 -m venv .venv && .venv/bin/pip install -q {' '.join(wanted)}"
        return _Toolchain(f".venv/bin/python -m {runner}", setup)
    return _Toolchain(f"python3 -m {runner}")


def _node(root: Path) -> _Toolchain | None:
    with suppress(ValueError, AttributeError, TypeError):
        package = json.loads(_text(root / "package.json"))
        needs_any = any(package.get(name) for name in ("dependencies", "devDependencies", "workspaces"))
        unlocked = ("npm", "npm install --no-package-lock" if needs_any else None)
        manager, setup = next((found for lock, found in _NODE_MANAGERS.items() if (root / lock).exists()), unlocked)
        has_tests = "no test specified" not in package.get("scripts", {}).get("test", "no test specified")
        return _Toolchain(f"{manager} test" if has_tests else None, setup)
    return None


def _compiled(root: Path) -> list[_Toolchain]:
    known = {
        "go.mod": _Toolchain("go test ./...", "go mod download"),
        "Cargo.toml": _Toolchain("cargo test", "cargo fetch"),
    }
    return [chain for name, chain in known.items() if (root / name).exists()]


def _text(path: Path) -> str:
    with suppress(SwarmError):
        return read_text(path).text if path.is_file() else ""
    return ""
