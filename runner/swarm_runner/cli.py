"""The subcommands of `swarm-runner` by which an agent reaches its run."""

import uuid
from typing import Annotated, Any

import typer

from swarm_runner.system.exits import WORK_FAILED
from swarm_runner.system.output import printable

app = typer.Typer(add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)


@app.command()
def post(text: str) -> None:
    """For an agent in a run: tell the room something."""
    _request(kind="post", text=text)


@app.command()
def ask(question: str, wait: Annotated[float, typer.Option(metavar="SECONDS", min=0)] = 100) -> None:
    """For an agent in a run: ask the operator, and wait for the answer."""
    _request(kind="ask", text=question, patience=wait)


@app.command()
def zone(paths: list[str]) -> None:
    """For an agent in a run: ask for leave to change more paths."""
    _request(kind="zone", paths=paths)


@app.command()
def propose(
    title: str,
    body: Annotated[str, typer.Option(metavar="TEXT", help="What there is to do.")] = "",
    file: Annotated[list[str] | None, typer.Option(metavar="PATH", help="Its zone. Can be repeated.")] = None,
) -> None:
    """For an agent in a run: add a follow-up task."""
    _request(kind="propose", text=title, body=body, paths=file or [])


def _request(**fields: Any) -> None:
    from swarm_runner.attempt.channel import request_and_wait
    from swarm_runner.observer import Request

    reply = request_and_wait(Request(id=uuid.uuid4().hex, **fields))
    print(printable(reply.text) if reply else "No answer came in time. Use your own judgement.")
    raise typer.Exit(0 if reply and reply.ok else WORK_FAILED)
