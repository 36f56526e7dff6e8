"""`swarm send`, `ask` and `inspect`."""

import json
import sys
from typing import TYPE_CHECKING, Annotated, Any

import typer

from swarm.cli.common import JsonFlag, note, parse_time, print_json, say, warn
from swarm_runner.errors import SwarmError
from swarm_runner.system.exits import WORK_FAILED

if TYPE_CHECKING:
    from swarm.recipe.run.caller import Caller
    from swarm.store.database import Store
    from swarm.store.mailbox import Envelope

_TARGETS = "coordinator, run:RUN, branch:RUN/ACTOR, room:RUN, session:ID, tool:RECIPE, or an actor's name"
Text = Annotated[str | None, typer.Argument(metavar="TEXT", help="The body, as text. `-` reads it from stdin.")]
Type = Annotated[str | None, typer.Option("--type", metavar="TYPE", help="Such as review.approve.")]
Body = Annotated[str | None, typer.Option("--body", metavar="JSON", help="The body, as JSON. `-` reads stdin.")]
Sender = Annotated[str | None, typer.Option("--from", metavar="ADDRESS", help="Default: coordinator, or this step.")]
Id = Annotated[str | None, typer.Option("--id", metavar="ID", help="The same id is never delivered twice.")]
Interrupt = Annotated[bool, typer.Option("--interrupt", help="Restart a working agent's turn with it at once.")]
InRun = Annotated[str | None, typer.Option("--run", metavar="RUN", help="For an actor's name. Default: the latest.")]


def send_command(
    to: Annotated[str, typer.Argument(metavar="TO", help=f"{_TARGETS}; a message's id, to answer it; or an envelope.")],
    text: Text = None,
    kind: Type = None,
    body: Body = None,
    summary: Annotated[str | None, typer.Option(metavar="TEXT", help="One line. Default: the text's start.")] = None,
    sender: Sender = None,
    message_id: Id = None,
    reply_to: Annotated[str | None, typer.Option(metavar="ID", help="The message that this answers.")] = None,
    correlation_id: Annotated[str | None, typer.Option(metavar="ID", help="Ties messages together.")] = None,
    metadata: Annotated[str | None, typer.Option(metavar="JSON", help="An object.")] = None,
    interrupt: Interrupt = False,
    run: InRun = None,
    as_json: JsonFlag = False,
) -> None:
    """Send a message to a run, an actor, a room or a recipe."""
    from swarm.messaging.sending import send
    from swarm.recipe.run.caller import current_caller
    from swarm.store.database import Store

    store = Store.open()
    caller = current_caller(store)
    fields = {"type": kind, "body": read_body(text, body), "summary": summary, "from": sender, "id": message_id}
    fields |= {"reply_to": reply_to, "correlation_id": correlation_id, "metadata": parse_json(metadata, "--metadata")}
    receipt = send(store, _compose(store, to, fields, caller, run, interrupt, "note"), caller)
    for warning in receipt["warnings"]:
        warn(warning)
    if as_json:
        print_json(receipt)
    elif not receipt["delivered"]:
        say(f"{receipt['id']} was delivered before.")
    elif receipt["to"].startswith("tool:"):
        say(f"Started run {receipt['run']}.")
    else:
        say(f"Sent {receipt['id']} to {receipt['to']}{', which woke up' * receipt['woke']}.")


def ask_command(
    to: Annotated[str, typer.Argument(metavar="TO", help=f"{_TARGETS}.")],
    text: Text = None,
    kind: Type = None,
    body: Body = None,
    timeout: Annotated[str, typer.Option(metavar="TIME", help="How long to wait for the reply.")] = "10m",
    sender: Sender = None,
    message_id: Id = None,
    interrupt: Interrupt = False,
    run: InRun = None,
    as_json: JsonFlag = False,
) -> None:
    """Send a question, and print the reply."""
    from swarm.messaging.asking import ask
    from swarm.recipe.run.caller import current_caller
    from swarm.store.database import Store

    store, seconds = Store.open(), parse_time(timeout, "--timeout")
    caller = current_caller(store)
    fields = {"type": kind, "body": read_body(text, body), "from": sender, "id": message_id}
    question = _compose(store, to, fields, caller, run, interrupt, "question")
    answer = ask(store, question, caller, seconds, named=message_id is not None)
    if as_json:
        print_json(answer)
    elif answer["outcome"] == "replied":
        say(answer["text"])
    if answer["outcome"] != "replied":
        note(f"{answer['outcome']}: {answer['error']}")
        raise typer.Exit(WORK_FAILED)


def inspect_command(
    target: Annotated[str, typer.Argument(metavar="ADDRESS", help=f"{_TARGETS}.")],
    view: Annotated[
        str | None,
        typer.Option(
            metavar="NAME",
            help="status (default), messages, mailbox, roster, tail, artifacts, files, communication or schema.",
        ),
    ] = None,
    limit: Annotated[int, typer.Option(metavar="N", min=1, max=10**9, help="The latest N messages or lines.")] = 50,
    run: InRun = None,
    as_json: JsonFlag = False,
) -> None:
    """Show the state of a run, an actor, a room, a session or a recipe."""
    from swarm.cli.views.messages import show_inspection
    from swarm.messaging.addresses import resolve
    from swarm.recipe.run.caller import current_caller
    from swarm.runs.inspect import inspect
    from swarm.store.database import Store

    store = Store.open()
    found = inspect(store, resolve(store, target, current_caller(store), run), view, limit=limit)
    (print_json if as_json else show_inspection)(found)


def read_body(text: str | None, body: str | None) -> Any:
    if text is not None and body is not None:
        raise SwarmError("A message has one body: give TEXT or --body, not both.")
    return _stdin() if text == "-" else text if body is None else parse_json(body, "--body")


def parse_json(text: str | None, option: str) -> Any:
    if text is None:
        return None
    try:
        return json.loads(_stdin() if text == "-" else text)
    except (ValueError, RecursionError) as error:
        raise SwarmError(f'{option} is not valid JSON ({error}): write it like {{"name": "value"}}.') from None


def _stdin() -> str:
    from swarm.messaging.envelopes import SIZE_LIMIT
    from swarm.text import decode

    return decode(sys.stdin.buffer.read(4 * SIZE_LIMIT), "Standard input").text.removesuffix("\n")


def _compose(
    store: "Store", to: str, fields: dict[str, Any], caller: "Caller", run: str | None, interrupt: bool, kind: str
) -> "Envelope":
    from swarm.messaging.envelopes import compose

    whole = parse_json(to, "The envelope") if to == "-" or to.lstrip().startswith("{") else {"to": to}
    if not isinstance(whole, dict):
        raise SwarmError('An envelope is a JSON object, such as {"to": "coordinator", "type": "note"}.')
    document = whole | {name: value for name, value in fields.items() if value is not None}
    if interrupt and isinstance(document.setdefault("metadata", {}), dict):
        document["metadata"]["interrupt"] = True
    return compose(store, document, caller, run=run, default_type=kind)
