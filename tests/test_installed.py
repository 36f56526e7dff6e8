"""The package as users get it: in a new environment, away from this checkout."""

import json
import shutil
import subprocess
import sys
import sysconfig
import zipfile
from pathlib import Path

import pytest

from support.project import git

SOURCE = Path(__file__).parents[1]
pytestmark = pytest.mark.slow


@pytest.fixture
def clone(tmp_path):
    """The files of this checkout, in a repository of their own."""
    folder = tmp_path / "clone"
    for name in ("swarm", "runner", "templates"):
        shutil.copytree(SOURCE / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", "LICENSE", ".gitignore"):
        shutil.copy(SOURCE / name, folder)
    git(folder, "init", "-q")
    git(folder, "add", ".")
    git(folder, "commit", "-qm", "Copy")
    return folder


def pip(*words):
    done = subprocess.run([sys.executable, "-m", "pip", *map(str, words)], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr


def test_the_wheel_holds_two_import_names_and_its_demo_runs(clone, tmp_path):
    pip("wheel", "--no-deps", "--no-build-isolation", "--wheel-dir", tmp_path, f"git+file://{clone}")
    (wheel,) = tmp_path.glob("*.whl")
    tops = {name.partition("/")[0] for name in zipfile.ZipFile(wheel).namelist()}
    assert {top for top in tops if not top.endswith(".dist-info")} == {"swarm", "swarm_runner"}
    shutil.rmtree(clone)

    venv = tmp_path / "venv"
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", venv], check=True)
    pip("--python", venv / "bin/python", "install", "--no-deps", wheel)
    # The dependencies are borrowed, so that the test needs no network. Their own .pth files are not read.
    (site,) = venv.glob("lib/*/site-packages")
    (site / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    demo = subprocess.run([venv / "bin/swarm", "demo", "demo", "--json"], cwd=tmp_path, capture_output=True, text=True)
    assert demo.returncode == 0, demo.stderr
    assert len(json.loads(demo.stdout)["integration"]["merged"]) == 8
