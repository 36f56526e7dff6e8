"""Gets the usual test runners to write their report to `$SWARM_JUNIT`, with no change to the project."""

import json
import re
import shlex
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

REPORT_VARIABLE = "SWARM_JUNIT"
_REPORT = f'"${REPORT_VARIABLE}"'
# These take no options from the environment.
_REPORT_FLAGS = {
    "jest": f"--json --outputFile={_REPORT}",
    "vitest": f"--reporter=default --reporter=junit --outputFile.junit={_REPORT}",
    "mocha": f"--reporter xunit --reporter-option output={_REPORT}",
}
_RUNNER = re.compile(r"(?:^|[\s/])(jest|vitest|mocha)(?:\.js)?(?:\s|$)")
_NODES_RUNNER = re.compile(r"\b(node|tsx)\b.* --test(\s|$)")
_PACKAGE_SCRIPT = re.compile(
    r"\b(?P<tool>npm|pnpm|yarn|bun)(?: -\S+)*(?: run(?:-script)?)?(?: -\S+)* (?P<name>[\w:.-]+)"
)
_QUOTED = re.compile(r"""'[^']*'|"(?:\\.|[^"\\])*"|\\.""")
_MORE_THAN_A_CHAIN = re.compile(r"[;()`{}#\n]|\|\||<<")
_ONLY_SETS_THE_SCENE = re.compile(r"(cd|export|unset|set|source|\.|ulimit|umask)\s.*|(\w+=\S*\s*)+")
_CHANGES_FOLDER = re.compile(r"(?:^|&& )cd ([\w./-]+)(?= &&)")


class Invocation(NamedTuple):
    line: str
    variables: dict[str, str]


def links_of(command: str) -> list[str]:
    """The commands of `a && b`, to be run one by one, since a tolerated failure in `a` must not hide `b`.

    Each gets the `cd` and `export` that came before it. A line with more shell syntax than that stays whole.
    """
    unquoted = _QUOTED.sub(lambda quoted: "_" * len(quoted[0]), command.strip())
    if _MORE_THAN_A_CHAIN.search(unquoted):
        return [command]
    scene: list[str] = []
    links = []
    position = 0
    for piece in unquoted.split("&&"):
        link = command.strip()[position : position + len(piece)].strip()
        position += len(piece) + len("&&")
        if _ONLY_SETS_THE_SCENE.fullmatch(piece.strip()):
            scene.append(link)
        else:
            links.append(" && ".join([*scene, link]))
    return links or [command]


def with_report(line: str, worktree: Path, report: Path, env: Mapping[str, str]) -> Invocation:
    """`line`, set up so that pytest, `node --test`, Jest, Vitest and Mocha write `report`."""
    # A test file that cannot be imported would otherwise keep pytest from running any.
    for_pytest = f"--junitxml={shlex.quote(str(report))} --continue-on-collection-errors"
    variables = {REPORT_VARIABLE: str(report), "PYTEST_ADDOPTS": _extended(env, "PYTEST_ADDOPTS", for_pytest)}

    script = _PACKAGE_SCRIPT.search(line)
    behind = line
    if script:
        behind = _scripts(worktree.joinpath(*_CHANGES_FOLDER.findall(line))).get(script["name"], line)
    if REPORT_VARIABLE in line or REPORT_VARIABLE in behind:  # the project sees to it
        return Invocation(line, variables)

    if _NODES_RUNNER.search(behind) and "--test-reporter" not in behind + env.get("NODE_OPTIONS", ""):
        to_terminal = "--test-reporter=spec --test-reporter-destination=stdout"
        to_file = f"--test-reporter=junit --test-reporter-destination={json.dumps(str(report), ensure_ascii=False)}"
        variables["NODE_OPTIONS"] = _extended(env, "NODE_OPTIONS", f"{to_terminal} {to_file}")
    # Flags that are added at the end reach only the last command.
    runner = _RUNNER.search(re.split(r"[;&|]", behind)[-1])
    if runner:
        if script and script["tool"] == "npm" and behind != line and " -- " not in line:
            line += " --"
        line += f" {_REPORT_FLAGS[runner[1]]}"
    return Invocation(line, variables)


def _extended(env: Mapping[str, str], name: str, options: str) -> str:
    return f"{env.get(name, '')} {options}".strip()


def _scripts(folder: Path) -> dict[str, str]:
    try:
        scripts = json.loads((folder / "package.json").read_bytes())["scripts"]
        return {name: str(line) for name, line in scripts.items()}
    except (OSError, ValueError, LookupError, TypeError, AttributeError):
        return {}
