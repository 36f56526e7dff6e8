"""`swarm inbox` and `swarm topic`."""

from typing import TYPE_CHECKING, Annotated

import typer

from swarm.cli.commands.messages import Body, Id, Sender, Text, Type, read_body
from swarm.cli.common import JsonFlag, parse_time, print_json, say, show_table
from swarm_runner.system.exits import WORK_FAILED

if TYPE_CHECKING:
    from swarm.recipe.run.caller import Caller
    from swarm.store.database import Store

inbox_command = typer.Typer(add_completion=False, rich_markup_mode=None)
topic_command = typer.Typer(
    help="Follow topics, and publish to them.", no_args_is_help=True, add_completion=False, rich_markup_mode=None
)

Inbox = Annotated[str | None, typer.Argument(metavar="ADDRESS", help="Default: coordinator, or this step's.")]
Ids = Annotated[list[str], typer.Argument(metavar="ID", help="A message's id, or its first eight characters.")]
Topic = Annotated[str, typer.Argument(metavar="TOPIC")]


@inbox_command.callback(invoke_without_command=True)
def inbox(context: typer.Context, as_json: JsonFlag = False) -> None:
    """Read questions and messages; claim, ack and requeue them."""
    if not context.invoked_subcommand:
        list_messages(as_json=as_json)


@inbox_command.command("list")
def list_messages(
    address: Inbox = None,
    everything: Annotated[bool, typer.Option("--all", help="Also what has been handled.")] = False,
    as_json: JsonFlag = False,
) -> None:
    """List what waits in an inbox."""
    from swarm.cli.views.messages import show_messages
    from swarm.messaging import inboxes

    store, caller = _open()
    found = inboxes.waiting(store, _inboxes(store, caller, address), everything=everything)
    messages = [message.to_json() for message in found]
    if as_json:
        print_json({"messages": messages})
        return
    show_messages(messages, "Nothing waits here.")
    if messages and not address:
        say('\nAnswer with `swarm send ID "TEXT"`, or put one away with `swarm inbox ack ID`.')


@inbox_command.command()
def claim(
    address: Inbox = None,
    types: Annotated[list[str] | None, typer.Option("--type", metavar="TYPE", help="Only these; may hold *.")] = None,
    limit: Annotated[int, typer.Option(metavar="N", min=1, max=10**9, help="How many at most.")] = 1,
    wait: Annotated[str, typer.Option(metavar="TIME", help="How long to wait for the first.")] = "0s",
    as_json: JsonFlag = False,
) -> None:
    """Take the oldest messages, and print each as a line of JSON. Exits 1 if there is none."""
    import json

    from swarm.messaging import inboxes

    store, caller = _open()
    places, seconds = _inboxes(store, caller, address), parse_time(wait, "--wait")
    taken = inboxes.claim(store, places, caller, types=types or (), limit=limit, wait=seconds)
    messages = [message.to_json() for message in taken]
    if as_json:
        print_json({"messages": messages})
    elif messages:
        print("\n".join(map(json.dumps, messages)))
    raise typer.Exit(0 if messages else WORK_FAILED)


@inbox_command.command()
def ack(ids: Ids, as_json: JsonFlag = False) -> None:
    """Mark messages as handled."""
    _settle(ids, "ack", as_json)


@inbox_command.command()
def nack(
    ids: Ids,
    error: Annotated[str, typer.Option(metavar="TEXT", help="What went wrong.")] = "It was refused.",
    as_json: JsonFlag = False,
) -> None:
    """Give messages back. The third time, they become dead letters."""
    _settle(ids, "nack", as_json, error)


@inbox_command.command()
def requeue(ids: Ids, as_json: JsonFlag = False) -> None:
    """Put dead letters, or messages whose claimer is gone, back in their inbox."""
    _settle(ids, "requeue", as_json)


@inbox_command.command()
def dead(
    address: Annotated[str | None, typer.Argument(metavar="ADDRESS", help="Default: every inbox.")] = None,
    as_json: JsonFlag = False,
) -> None:
    """List the dead letters."""
    from swarm.cli.views.messages import show_messages
    from swarm.messaging import inboxes

    store, caller = _open()
    letters = inboxes.dead_letters(store, address and _inboxes(store, caller, address)[0])
    messages = [message.to_json() for message in letters]
    if as_json:
        print_json({"messages": messages})
    else:
        show_messages(messages, "There are no dead letters.")


@topic_command.command()
def follow(topic: Topic, address: Inbox = None, as_json: JsonFlag = False) -> None:
    """Have an inbox get all that is published to a topic from now on."""
    _change_following(topic, address, True, as_json)


@topic_command.command()
def unfollow(topic: Topic, address: Inbox = None, as_json: JsonFlag = False) -> None:
    """Stop following a topic."""
    _change_following(topic, address, False, as_json)


@topic_command.command()
def publish(
    topic: Topic,
    text: Text = None,
    kind: Type = None,
    body: Body = None,
    sender: Sender = None,
    message_id: Id = None,
    as_json: JsonFlag = False,
) -> None:
    """Send a message to every follower of a topic."""
    from swarm.messaging import topics
    from swarm.messaging.envelopes import read_envelope

    store, caller = _open()
    fields = {"type": kind or "note", "body": read_body(text, body), "from": sender, "id": message_id}
    receipt = topics.publish(store, read_envelope({"to": topics.address_of(topic), **fields}, caller.address))
    if as_json:
        print_json(receipt)
    elif receipt["delivered"]:
        say(f"Published {receipt['id']} to {', '.join(receipt['followers']) or 'nobody: the topic has no followers'}.")
    else:
        say(f"{receipt['id']} was published before.")


@topic_command.command("list")
def list_topics(as_json: JsonFlag = False) -> None:
    """List the topics and their followers."""
    from swarm.messaging import topics

    followed = topics.followers(_open()[0])
    if as_json:
        print_json({"topics": [{"topic": topic, "followers": inboxes} for topic, inboxes in followed.items()]})
    elif followed:
        show_table(("Topic", "Followers"), [[topic, ", ".join(inboxes)] for topic, inboxes in followed.items()])
    else:
        say("Nobody follows a topic.")


def _open() -> tuple["Store", "Caller"]:
    from swarm.recipe.run.caller import current_caller
    from swarm.store.database import Store

    store = Store.open()
    return store, current_caller(store)


def _inboxes(store: "Store", caller: "Caller", address: str | None) -> list[str]:
    from swarm.messaging import addresses, inboxes
    from swarm.store import runs

    if address is None:
        return inboxes.own_inboxes(caller)
    found = addresses.resolve(store, address, caller)
    if found.run:
        runs.find(store, found.run)
    return [str(found)]


def _settle(ids: list[str], action: str, as_json: bool, error: str = "") -> None:
    from swarm.messaging import inboxes

    store, _ = _open()
    whole_ids = [inboxes.find(store, text).envelope.id for text in ids]
    settled = [inboxes.settle(store, message_id, action, error) for message_id in whole_ids]
    if as_json:
        print_json({"messages": [message.to_json() for message in settled]})
    else:
        say("\n".join(f"{message.envelope.id} is {message.status}." for message in settled))


def _change_following(topic: str, address: str | None, following: bool, as_json: bool) -> None:
    from swarm.messaging import addresses, topics

    store, caller = _open()
    is_step = caller.run is not None and caller.step is not None and not address
    follower = addresses.resolve(store, address or ("run" if is_step else caller.address), caller)
    (topics.follow if following else topics.unfollow)(store, topic, follower)
    if as_json:
        print_json({"topic": topic, "follower": str(follower), "following": following})
    else:
        say(f"{follower} {'follows' if following else 'does not follow'} {topic}.")
