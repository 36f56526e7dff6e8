"""The projects that tests/projects/install.sh has fetched, and the way to their package indexes."""

import os
import re
import subprocess
from datetime import date
from pathlib import Path

DOWNLOADS = Path(__file__).parents[2] / ".projects"
# Where a project leaves a dependency's version open, the newest of this day is taken, so that no release breaks a test.
PINNED_ON = date(2025, 6, 1)
INSTALLERS_VARIABLE = re.compile(r"(PIP|UV|POETRY|NPM_CONFIG)_.*|.*_PROXY|SSL_CERT_.*|.*_CA_(BUNDLE|CERTS)", re.I)
INSTALLERS_FILES = (".npmrc", ".pip/pip.conf", ".config/pip/pip.conf", ".config/uv/uv.toml")
# Read on import, before the fixtures scrub the environment.
REAL_HOME = Path.home()
REAL_VARIABLES = {name: value for name, value in os.environ.items() if INSTALLERS_VARIABLE.fullmatch(name)}


def reach_indexes(monkeypatch):
    """Lets pip, uv, Poetry and npm reach the indexes that this machine gives them."""
    for name in INSTALLERS_FILES:
        if (REAL_HOME / name).is_file():
            (Path.home() / name).parent.mkdir(parents=True, exist_ok=True)
            (Path.home() / name).symlink_to(REAL_HOME / name)
    variables = REAL_VARIABLES | {
        "PATH": f"{DOWNLOADS / 'bin'}{os.pathsep}{os.environ['PATH']}",
        "XDG_CACHE_HOME": str(DOWNLOADS / "cache"),
        "npm_config_cache": str(DOWNLOADS / "cache" / "npm"),
        "npm_config_audit": "false",
        "npm_config_before": PINNED_ON.isoformat(),
        "POETRY_SOLVER_MIN_RELEASE_AGE": str((date.today() - PINNED_ON).days),
        "RUSTUP_HOME": str(REAL_HOME / ".rustup"),
        "POETRY_KEYRING_ENABLED": "false",
    }
    for name, value in variables.items():
        monkeypatch.setenv(name, value)


def shell(project, line):
    done = subprocess.run(line, shell=True, cwd=project.root, capture_output=True, text=True)
    assert done.returncode == 0, f"{line}\n{done.stdout}{done.stderr}"
    return done.stdout.strip()


def unpack(project, archive, folder="."):
    (project.root / folder).mkdir(parents=True, exist_ok=True)
    command = ["tar", "--no-same-owner", "--strip-components=1", "-xf", DOWNLOADS / "archives" / archive]
    subprocess.run(command, cwd=project.root / folder, check=True)
