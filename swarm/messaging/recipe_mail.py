"""The `RunMail` of a recipe's run. Its messages wait until a step claims them or waits for them."""

from swarm.messaging.answer import Answer
from swarm.recipe.run import state_files
from swarm.recipe.run.journal import Journal
from swarm.store import mailbox
from swarm.store.database import Store
from swarm.store.lifecycle import RunEnded
from swarm.store.mailbox import Envelope, Message


class RecipeMail:
    handles_own_messages = False

    def __init__(self, store: Store, run: str) -> None:
        self._store = store
        self._run = run

    def actors(self) -> list[str]:
        names = Journal(self._store, self._run).root.branches().values()
        return list(dict.fromkeys(names))

    def silent_members(self) -> dict[str, str]:
        """A step is a member while it runs or waits."""
        journal = Journal(self._store, self._run)
        statuses = {}
        for step, name in journal.root.branches().items():
            address = f"branch:{self._run}/{name}"
            if step in journal.active:
                statuses[address] = "working"
            elif step in journal.waits:
                statuses[address] = "waiting"
        return statuses

    def check_takes(self, envelope: Envelope, actor: str) -> None:
        """A recipe's run takes every message, since a script may claim any type from any inbox."""

    def answer_once_handled(self, question: Message) -> Answer | None:
        """None: the step that handled it may still reply."""
        return None

    def answer_once_done(self, output: str) -> Answer | None:
        """A recipe's run answers with its output."""
        return Answer("replied", text=output.removesuffix("\n"))

    def announce_end(self) -> None:
        journal = Journal(self._store, self._run)
        if journal.end:
            _write_missing_result(journal)
            _tell_launcher(journal, journal.end)


def _write_missing_result(journal: Journal) -> None:
    """A run that was ended from outside has had no chance to write it."""
    if not (journal.store.run_dir(journal.run) / "result.json").exists():
        state_files.write_result(journal)


def _tell_launcher(journal: Journal, end: RunEnded) -> None:
    run = journal.run
    config = journal.config
    if not config.report or end.status in ("cancelled", "killed") or mailbox.run_of(config.launcher):
        return
    summary = f"Run {run} ({config.recipe}) is {end.status}."
    if end.error:
        summary += f" {end.error}"
    report = Envelope(
        to=config.launcher,
        type=f"run.{end.status}",
        sender=f"run:{run}",
        summary=summary,
        body={"run": run, "status": end.status, "artifacts": config.artifacts},
        id=f"{run}.{journal.ended_at}",  # so that each end is told once
    )
    mailbox.send(journal.store, report)
