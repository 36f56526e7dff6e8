"""Gets the usual test runners to write their report to `$SWARM_JUNIT`, with no change to the project."""

import json
import re
import shlex
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from swarm_runner.attempt.verifying.steps import package_scripts

REPORT_VARIABLE = "SWARM_JUNIT"
_REPORT = f'"${REPORT_VARIABLE}"'
# These take no options from the environment.
_REPORT_FLAGS = {
    "jest": f"--json --outputFile={_REPORT}",
    "vitest": f"--reporter=default --reporter=junit --outputFile.junit={_REPORT}",
    "mocha": f"--no-bail --reporter xunit --reporter-option output={_REPORT}",
}
_RUNNER = re.compile(r"(?:^|[\s/])(jest|vitest|mocha)(?:\.js)?(?:\s|$)")
_NODES_RUNNER = re.compile(r"\b(node|tsx)\b.* --test(\s|$)")
_PACKAGE_SCRIPT = re.compile(
    r"\b(?P<tool>npm|pnpm|yarn|bun)(?: -\S+)*(?: run(?:-script)?)?(?: -\S+)* (?P<name>[\w:.-]+)"
)
_CHANGES_FOLDER = re.compile(r"(?:^|&& )cd ([\w./-]+)(?= &&)")


class Invocation(NamedTuple):
    line: str
    variables: dict[str, str]
    no_tests_code: int | None = None
    """The exit code by which the runner says that it found no test to run."""
    hidden_choice: tuple[str, ...] = ()
    """The test files that it is narrowed to, where its line does not show them."""


def with_report(line: str, worktree: Path, report: Path, env: Mapping[str, str]) -> Invocation:
    """`line`, set up so that pytest, `node --test`, Jest, Vitest and Mocha write `report`."""
    # A test file that cannot be imported would otherwise keep pytest from running any.
    for_pytest = f"--junitxml={shlex.quote(str(report))} --continue-on-collection-errors"
    variables = {REPORT_VARIABLE: str(report), "PYTEST_ADDOPTS": extended(env, "PYTEST_ADDOPTS", for_pytest)}

    script = _PACKAGE_SCRIPT.search(line)
    behind = line
    if script:
        behind = package_scripts(worktree.joinpath(*_CHANGES_FOLDER.findall(line))).get(script["name"], line)
    if REPORT_VARIABLE in line or REPORT_VARIABLE in behind:  # the project sees to it
        return Invocation(line, variables)

    if _NODES_RUNNER.search(behind) and "--test-reporter" not in behind + env.get("NODE_OPTIONS", ""):
        to_terminal = "--test-reporter=spec --test-reporter-destination=stdout"
        to_file = f"--test-reporter=junit --test-reporter-destination={json.dumps(str(report), ensure_ascii=False)}"
        variables["NODE_OPTIONS"] = extended(env, "NODE_OPTIONS", f"{to_terminal} {to_file}")
    # Flags that are added at the end reach only the last command.
    runner = _RUNNER.search(re.split(r"[;&|]", behind)[-1])
    if runner:
        if script and script["tool"] == "npm" and behind != line and " -- " not in line:
            line += " --"
        line += f" {_REPORT_FLAGS[runner[1]]}"
    return Invocation(line, variables)


def extended(env: Mapping[str, str], name: str, options: str) -> str:
    return f"{env.get(name, '')} {options}".strip()
