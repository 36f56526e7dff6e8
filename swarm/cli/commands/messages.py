"""`swarm send`, `ask` and `inspect`."""

from typing import Annotated

import typer

from swarm.cli.commands.envelopes import Body, Id, Sender, Text, Type, parse_json, read_body, read_target
from swarm.cli.common import JsonFlag, note, parse_time, print_json, report, say, warn
from swarm.cli.completion import run_ids
from swarm.cli.views.messages import show_inspection
from swarm.messaging.addresses import resolve
from swarm.messaging.asking import ask
from swarm.messaging.envelopes import compose
from swarm.messaging.sending import send
from swarm.recipe.run.caller import current_caller
from swarm.runs.inspect import inspect
from swarm.runs.lookup import find_run
from swarm.store.database import Store
from swarm.store.events import Json
from swarm_runner.system.exits import WORK_FAILED

_TARGETS = "coordinator, run:RUN, branch:RUN/ACTOR, room:RUN, session:ID, tool:RECIPE, or an actor's name"
Interrupt = Annotated[
    bool, typer.Option("--interrupt", help="Stop a working agent's turn, and start it again with this message.")
]
InRun = Annotated[
    str | None,
    typer.Option(
        "--run", metavar="RUN", help="The run that an actor's name is in. Default: the latest.", autocompletion=run_ids
    ),
]


def send_command(
    to: Annotated[str, typer.Argument(metavar="TO", help=f"{_TARGETS}; a message's id, to answer it; or an envelope.")],
    text: Text = None,
    kind: Type = None,
    body: Body = None,
    summary: Annotated[
        str | None, typer.Option(metavar="TEXT", help="A one-line summary. Default: the start of the text.")
    ] = None,
    sender: Sender = None,
    message_id: Id = None,
    reply_to: Annotated[str | None, typer.Option(metavar="ID", help="The message that this answers.")] = None,
    correlation_id: Annotated[str | None, typer.Option(metavar="ID", help="An id that related messages share.")] = None,
    metadata: Annotated[str | None, typer.Option(metavar="JSON", help="Extra data, as a JSON object.")] = None,
    interrupt: Interrupt = False,
    run: InRun = None,
    as_json: JsonFlag = False,
) -> None:
    """Send a message to a run, an actor, a room or a recipe."""
    store = Store.open()
    caller = current_caller(store)
    fields = {
        "type": kind,
        "body": read_body(text, body),
        "summary": summary,
        "from": sender,
        "id": message_id,
        "reply_to": reply_to,
        "correlation_id": correlation_id,
        "metadata": parse_json(metadata, "--metadata"),
    }
    document = read_target(to, fields, interrupt=interrupt)
    envelope = compose(store, document, caller, run=_whole_id(store, run), default_type="note")
    receipt = send(store, envelope, caller)
    for warning in receipt["warnings"]:
        warn(warning)
    report(receipt, _receipt_in_words(receipt), as_json=as_json)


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
    store = Store.open()
    seconds = parse_time(timeout, "--timeout")
    caller = current_caller(store)
    fields = {"type": kind, "body": read_body(text, body), "from": sender, "id": message_id}
    document = read_target(to, fields, interrupt=interrupt)
    question = compose(store, document, caller, run=_whole_id(store, run), default_type="question")
    answer = ask(store, question, caller, seconds, named=message_id is not None)

    has_reply = answer["outcome"] == "replied"
    if as_json:
        print_json(answer)
    elif has_reply:
        say(answer["text"])
    if not has_reply:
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
    store = Store.open()
    address = resolve(store, target, current_caller(store), _whole_id(store, run))
    found = inspect(store, address, view, limit=limit)
    if as_json:
        print_json(found)
    else:
        show_inspection(store, found)


def _whole_id(store: Store, run: str | None) -> str | None:
    """The run's full id. None stays None, since inside a recipe's step it means that step's run."""
    if run is None:
        return None
    return find_run(store, run)


def _receipt_in_words(receipt: Json) -> str:
    if not receipt["delivered"]:
        return f"Message {receipt['id']} was delivered before."
    if receipt["to"].startswith("tool:"):
        return f"Started run {receipt['run']}."
    if receipt["woke"]:
        return f"Sent message {receipt['id']} to {receipt['to']}, which woke up."
    return f"Sent message {receipt['id']} to {receipt['to']}."
