"""Branches and their diffs, for a person."""

from typing import Any

import typer

from swarm.cli.common import say
from swarm.coordinator.state.cost import Tally
from swarm_runner.system.output import excerpt, listed, one_line, printable

_MOST_PATCH_LINES = 80
_PATCH_COLOURS = {"+": "green", "-": "red", "@": "cyan"}
_HEADERS = ("diff --git ", "index ", "--- a/", "+++ b/", "--- /dev/null", "+++ /dev/null", "new file", "deleted file")


def show_review(run: str, target: str, branches: list[dict[str, Any]]) -> None:
    if not branches:
        say(f"Run {run} has no finished branch to review: `swarm status {run}` shows how it stands.")
        return
    for branch in branches:
        _show_branch(target, branch)
    verdicts = [branch["verdict"] or "not reviewed" for branch in branches]
    counts = [f"{verdicts.count(verdict)} {verdict}" for verdict in dict.fromkeys(verdicts)]
    flagged = [branch["id"] for branch in branches if branch["flags"]]
    say(f"Run {run}: {', '.join(counts)}." + f" Look closely at {listed(flagged)}." * bool(flagged))
    say(f'Next: swarm approve SCOPE, swarm reject SCOPE or swarm revise SCOPE "comment"\n      swarm integrate {run}')


def show_patch(patch: str) -> None:
    def styled(line: str) -> str:
        is_header = line.startswith(_HEADERS)
        return typer.style(line, dim=True) if is_header else typer.style(line, fg=_PATCH_COLOURS.get(line[:1]))

    typer.echo("\n".join(map(styled, printable(patch).splitlines())))


def _show_branch(target: str, branch: dict[str, Any]) -> None:
    files = branch["files"]
    added, removed = (sum(file[count] for file in files) for count in ("added", "removed"))
    size = f"{len(files)} file{'s' * (len(files) != 1)}, +{added} -{removed}"
    facts = [branch["branch"], size, "verified" if branch["verified"] else "unverified", str(Tally(**branch["cost"]))]
    _line(f"━━ {branch['id']}: {one_line(branch['title'])}", bold=True)
    _line(" · ".join(facts))
    on_top = f"; stands on {', '.join(branch['stands_on'])}" * bool(branch["stands_on"])
    _line(f"Tasks: {', '.join(branch['tasks']) or 'none'}{on_top}", dim=True)
    if branch["merges_cleanly"]:
        _line(f"Merges cleanly with {target}.", fg="green")
    else:
        _line(f"Conflicts with {target}: {listed(branch['conflicts'])}", fg="red")
    for flag in branch["flags"]:
        _line(f"! It {flag}", fg="yellow", bold=True)
    if branch["verdict"]:
        _line(
            f"{branch['verdict'].capitalize()}. {branch['note']}",
            fg="green" if branch["verdict"] == "approved" else "red",
        )
    for vote in branch["votes"]:
        _line(f"  {vote['role']}: {vote['verdict']} ({vote['file']})", dim=True)
    if branch["summary"]:
        _line("\n" + excerpt(branch["summary"], 1200, 400))
    if lines := branch["diff"].splitlines():
        say()
        show_patch("\n".join(lines[:_MOST_PATCH_LINES]))
        if len(lines) > _MOST_PATCH_LINES:
            _line(f"… `swarm diff {branch['id']}` shows the rest.", dim=True)
    say()


def _line(text: str, **style: Any) -> None:
    typer.secho(printable(text), **style)
