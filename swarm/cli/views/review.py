"""Branches and their diffs, for a person."""

from collections import Counter
from typing import Any

import typer

from swarm.cli.common import say
from swarm.cli.views.words import counted
from swarm.coordinator.state.cost import Tally
from swarm.store.events import Json
from swarm_runner.system.output import excerpt, listed, one_line, printable

_MOST_PATCH_LINES = 80
_PATCH_COLOURS = {"+": "green", "-": "red", "@": "cyan"}
_VERDICT_COLOURS = {"approved": "green", "rejected": "red"}
_HEADERS = ("diff --git ", "index ", "--- a/", "+++ b/", "--- /dev/null", "+++ /dev/null", "new file", "deleted file")


def show_review(run: str, target: str, branches: list[Json]) -> None:
    if not branches:
        say(f"Run {run} has no finished branch to review: see `swarm status {run}`.")
        return
    for branch in branches:
        _show_heading(branch)
        _show_findings(target, branch)
        _show_work(branch)
        say()
    say(_conclusion(run, branches))
    say(f'Next: swarm approve SCOPE, swarm reject SCOPE or swarm revise SCOPE "comment"\n      swarm integrate {run}')


def show_patch(patch: str) -> None:
    typer.echo("\n".join(map(_styled_patch_line, printable(patch).splitlines())))


def _styled_patch_line(line: str) -> str:
    if line.startswith(_HEADERS):
        return typer.style(line, dim=True)
    return typer.style(line, fg=_PATCH_COLOURS.get(line[:1]))


def _show_heading(branch: Json) -> None:
    files = branch["files"]
    added = sum(file["added"] for file in files)
    removed = sum(file["removed"] for file in files)
    size = f"{counted(len(files), 'file')}, +{added} -{removed}"
    checked = "unverified"
    if branch["verified"]:
        checked = "verified"
    tasks = f"Tasks: {', '.join(branch['tasks']) or 'none'}"
    if branch["stands_on"]:
        tasks += f"; builds on {', '.join(branch['stands_on'])}"

    _say_styled(f"━━ {branch['id']}: {one_line(branch['title'])}", bold=True)
    _say_styled(" · ".join([branch["branch"], size, checked, str(Tally(**branch["cost"]))]))
    _say_styled(tasks, dim=True)


def _show_findings(target: str, branch: Json) -> None:
    if branch["merges_cleanly"]:
        _say_styled(f"Merges cleanly with {target}.", fg="green")
    else:
        _say_styled(f"Conflicts with {target}: {listed(branch['conflicts'])}", fg="red")
    for flag in branch["flags"]:
        _say_styled(f"! It {flag}", fg="yellow", bold=True)
    verdict = branch["verdict"]
    if verdict:
        _say_styled(f"{verdict.capitalize()}. {branch['note']}", fg=_VERDICT_COLOURS[verdict])
    for vote in branch["votes"]:
        _say_styled(f"  {vote['role']}: {vote['verdict']} ({vote['file']})", dim=True)


def _show_work(branch: Json) -> None:
    if branch["summary"]:
        _say_styled("\n" + excerpt(branch["summary"], head=1200, tail=400))
    lines = branch["diff"].splitlines()
    if lines:
        say()
        show_patch("\n".join(lines[:_MOST_PATCH_LINES]))
    if len(lines) > _MOST_PATCH_LINES:
        _say_styled(f"… `swarm diff {branch['id']}` shows the rest.", dim=True)


def _conclusion(run: str, branches: list[Json]) -> str:
    verdicts = Counter(branch["verdict"] or "not reviewed" for branch in branches)
    counts = ", ".join(f"{count} {verdict}" for verdict, count in verdicts.items())
    text = f"Run {run}: {counts}."
    flagged = [branch["id"] for branch in branches if branch["flags"]]
    if flagged:
        text += f" Look closely at {listed(flagged)}."
    return text


def _say_styled(text: str, **style: Any) -> None:
    typer.secho(printable(text), **style)
