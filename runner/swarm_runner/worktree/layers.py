"""Layers a thin virtual environment over one of the user's, so that no command of a worktree's writes to theirs.

The layer imports every package of the environment below it, and has the same programs. But its Python is the one that
runs them, so `pip install -e .` installs into the layer, and the user's environment still points at their checkout.
"""

import os
import re
import shlex
import shutil
from collections.abc import Mapping
from pathlib import Path

from swarm_runner.worktree.copy_files import stamp

_INTERPRETER = re.compile(r"(python|pypy)[\d.]*t?")
# pip and uv write the second form when the path is long, or holds a space.
_PYTHON_SHEBANG = re.compile(rb"#!(/\S*)/(?:python|pypy)[\d.]*t?\n|#!/bin/sh\n'''exec' .*\n' '''\n")
_LONGEST_SHEBANG = 127
_DATA_FOLDERS = ("etc", "include", "share")
# Python reads these in the order of their names, and what is installed in the layer has to come first.
_PATH_FILE = "~swarm-layer.pth"


def is_venv(folder: Path) -> bool:
    return os.path.isfile(folder / "pyvenv.cfg")  # noqa: PTH113 (never raises)


def is_layer(venv: Path) -> bool:
    return any(venv.glob(f"lib/*/site-packages/{_PATH_FILE}"))


def active_environments(env: Mapping[str, str]) -> list[Path]:
    """The user's Python environments that a command would reach: those activated, then those on PATH."""
    programs = [Path(entry) for entry in env.get("PATH", "").split(os.pathsep)]
    candidates = [Path(env.get("VIRTUAL_ENV", ""))]
    candidates += [folder.parent for folder in programs if folder.name == "bin"]
    found = [folder for folder in candidates if folder.is_absolute() and is_venv(folder)]
    conda = Path(env.get("CONDA_PREFIX", ""))
    if conda.is_absolute() and (conda / "bin" / "python").exists():
        found.append(conda)
    return list(dict.fromkeys(folder.resolve() for folder in found))


def version_of(below: Path) -> str:
    """Changes when a layer over this environment has to be made again."""
    return f"{below}:{stamp(below / 'bin')}:{stamp(below / 'pyvenv.cfg')}"


def make_layer(below: Path, layer: Path) -> None:
    (layer / "bin").mkdir(parents=True)
    if is_venv(below):
        shutil.copyfile(below / "pyvenv.cfg", layer / "pyvenv.cfg")
        _link_data(below, layer)
    else:
        (layer / "pyvenv.cfg").write_bytes(os.fsencode(f"home = {below}/bin\ninclude-system-site-packages = true\n"))
    for packages in below.glob("lib/*/site-packages"):
        own_packages = layer / packages.relative_to(below)
        own_packages.mkdir(parents=True)
        (own_packages / _PATH_FILE).write_text(f"import site; site.addsitedir({str(packages)!a})\n")
    if (below / "lib64").is_symlink():
        (layer / "lib64").symlink_to("lib")
    for program in below.glob("bin/*"):
        if program.is_file():
            _add_program(program, below, layer)


def _link_data(below: Path, layer: Path) -> None:
    """File by file, since an installer would write through a link to a folder."""
    for name in _DATA_FOLDERS:
        if (below / name).is_dir():
            shutil.copytree(below / name, layer / name, copy_function=os.symlink, ignore_dangling_symlinks=True)


def _add_program(program: Path, below: Path, layer: Path) -> None:
    target = layer / "bin" / program.name
    if _INTERPRETER.fullmatch(program.name):
        target.symlink_to(program.resolve())
    elif script := _script_for_layer(program, below, layer):
        target.write_bytes(script)
        target.chmod(0o755)
    elif not is_venv(below):
        return  # conda's programs look for their libraries beside them, and its own folder stays on PATH
    elif program.name.lower().startswith("activate"):
        target.write_bytes(_activation_for_layer(program, below, layer))
    else:
        target.symlink_to(program)


def _script_for_layer(program: Path, below: Path, layer: Path) -> bytes | None:
    """The script with the layer's Python in its first line. None unless the Python of `below` runs it."""
    if program.name in ("conda", "mamba"):
        return None
    with program.open("rb") as file:
        shebang = _PYTHON_SHEBANG.match(file.read(4096))
    if not shebang:
        return None
    if shebang[1] and Path(os.fsdecode(shebang[1])).resolve() != (below / "bin").resolve():
        return None
    python = str(layer / "bin" / "python")
    first_lines = f"#!{python}\n"
    if len(os.fsencode(first_lines)) > _LONGEST_SHEBANG or re.search(r"\s", python):
        first_lines = f"#!/bin/sh\n'''exec' {shlex.quote(python)} \"$0\" \"$@\"\n' '''\n"
    return os.fsencode(first_lines) + program.read_bytes()[shebang.end() :]


def _activation_for_layer(program: Path, below: Path, layer: Path) -> bytes:
    text = os.fsdecode(program.read_bytes())
    if program.name != "activate":
        return os.fsencode(text.replace(str(below), str(layer)))
    # The original may spell its folder in another way, through a link, so the path is set rather than replaced.
    return os.fsencode(re.sub(r"(?m)(?<=\bVIRTUAL_ENV=).*$", lambda _: shlex.quote(str(layer)), text))
