"""The subcommands of `swarm-runner` by which an agent reaches its run."""

import uuid
from pkgutil import resolve_name
from typing import Annotated

import typer

from swarm_runner.attempt.channel import request_and_wait
from swarm_runner.observer import NO_ANSWER, PATIENCE, Reply, Request
from swarm_runner.system.exits import WORK_FAILED
from swarm_runner.system.output import printable

app = typer.Typer(add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)


@app.command()
def check() -> None:
    """For an agent in a run: run the tests that your change wrote or affects."""
    # Loaded late, so that the other commands start quickly.
    if not resolve_name("swarm_runner.attempt.quick_check:check_for_agent")():
        raise typer.Exit(WORK_FAILED)


@app.command()
def post(text: str) -> None:
    """For an agent in a run: tell the room something."""
    _send(Request(id=_new_id(), kind="post", text=text))


@app.command()
def ask(question: str, wait: Annotated[float, typer.Option(metavar="SECONDS", min=0)] = PATIENCE) -> None:
    """For an agent in a run: ask the operator, and wait for the answer."""
    _send(Request(id=_new_id(), kind="ask", text=question, patience=wait))


@app.command()
def zone(paths: list[str]) -> None:
    """For an agent in a run: ask to edit files outside your zone."""
    _send(Request(id=_new_id(), kind="zone", paths=tuple(paths)))


@app.command()
def propose(
    title: str,
    body: Annotated[str, typer.Option(metavar="TEXT", help="What there is to do.")] = "",
    file: Annotated[list[str] | None, typer.Option(metavar="PATH", help="Its zone. Can be repeated.")] = None,
) -> None:
    """For an agent in a run: add a follow-up task."""
    _send(Request(id=_new_id(), kind="propose", text=title, body=body, paths=tuple(file or ())))


@app.command()
def note(text: str) -> None:
    """For an agent in a run: tell the reviewer of a decision, a doubt or a side effect, and go on."""
    _send(Request(id=_new_id(), kind="note", text=text))


@app.command()
def blocked(reason: str) -> None:
    """For an agent in a run: say that you cannot go on, and what you need to know."""
    _send(Request(id=_new_id(), kind="blocked", text=reason))


@app.command("already-done")
def already_done(where: str) -> None:
    """For an agent in a run: say that the task needs no change, and where it is done."""
    _send(Request(id=_new_id(), kind="already_done", text=where))


def _new_id() -> str:
    return uuid.uuid4().hex


def _send(request: Request) -> None:
    reply = request_and_wait(request)
    if reply is None:
        reply = Reply(ok=False, text=NO_ANSWER)
    print(printable(reply.text))
    if not reply.ok:
        raise typer.Exit(WORK_FAILED)
