"""What swarm says on one issue, and what it hears there.

One comment says how the work stands, and is edited. While its mark says `claim`, other swarms leave the issue alone.
Of two such comments the earlier wins. A question is a comment of its own, since nobody is notified of an edit.
"""

import hashlib
import re
from collections.abc import Sequence
from functools import cached_property
from itertools import takewhile
from typing import NamedTuple, NotRequired, TypedDict

from swarm.coordinator.loop.ledger import Ledger
from swarm.coordinator.state.records import ScopeState
from swarm.forge.model import Comment, Forge, ForgeError, from_writers
from swarm.pulls.description import for_forge
from swarm.pulls.issues import issue_number
from swarm.store.effects import EffectKind

_MARK = re.compile(r"<!-- swarm: (?P<kind>claim|released|question-\d+) (?P<owner>\w+) (?P<scope>\S+) -->")


class Marked(NamedTuple):
    """A comment of some swarm's."""

    comment: Comment
    kind: str
    owner: str
    scope: str


class ConversationRecord(TypedDict):
    """What the journal has of a scope's conversation."""

    comment: str
    """The id of the one that says how the work stands."""
    text: str
    heard: list[str]
    """The ids of the comments that its agent has been given."""
    is_released: NotRequired[bool]
    """Whether that comment leaves the issue to others."""


class _Scope(TypedDict):
    scope: str


_RECORD = EffectKind[_Scope, ConversationRecord]("issue_comment")


class Conversation:
    def __init__(self, ledger: Ledger, forge: Forge, number: int) -> None:
        self._ledger = ledger
        self._forge = forge
        self._number = number
        # Two machines may give their runs the same name.
        self._owner = hashlib.sha256(f"{ledger.run} {ledger.state.created}".encode()).hexdigest()[:12]

    @cached_property
    def comments(self) -> list[Comment]:
        return self._forge.issue_comments(self._number)

    # The claim.

    def rival_claim(self) -> Comment | None:
        """Another swarm's claim on the issue, unless this one's is earlier."""
        first = next((mark for mark in self._marks() if mark.kind == "claim"), None)
        if first is None or first.owner == self._owner:
            return None
        return first.comment

    def earlier_scopes(self) -> set[str]:
        """The scopes that this run has had for the issue, and has let go of."""
        return {mark.scope for mark in self._own_marks() if mark.kind == "released"}

    def claim(self, scope: str, words: str) -> ConversationRecord | None:
        """Claims the issue, or returns None if another swarm was quicker.

        The caller keeps the record, in the transaction that plans the scope.
        """
        text = self._text("claim", scope, words)
        own = [mark for mark in self._own_marks() if mark.scope == scope and mark.kind in ("claim", "released")]
        heard = [comment.id for comment in from_writers(self.comments)]
        comment = self._write(own[0].comment.id if own else None, text)
        del self.comments
        if self.rival_claim():
            self._write(comment, self._text("released", scope, "Another swarm has taken this issue."))
            return None
        return ConversationRecord(comment=comment, text=text, heard=heard, is_released=False)

    def say(self, scope: ScopeState, words: str) -> None:
        """Brings the comment up to date. It makes no call if that is so already."""
        record = record_of(self._ledger, scope.id)
        is_released = bool(scope.withdrawn)
        text = self._text("released" if is_released else "claim", scope.id, words)
        if record is None or (record["text"] == text and has_let_go(record) == is_released):
            return
        try:
            comment = self._write(record["comment"], text)
        except ForgeError as error:
            if error.retry_in is not None or not scope.withdrawn:
                raise
            comment = record["comment"]  # the issue has been locked or deleted, and nothing more happens on it
        keep_record(
            self._ledger,
            scope.id,
            ConversationRecord(comment=comment, text=text, heard=record["heard"], is_released=is_released),
        )

    # Questions and answers.

    def ask(self, scope: ScopeState, words: str) -> list[Comment]:
        """Asks once for each attempt. Once a writer has answered, returns all that writers have said unheard."""
        kind = f"question-{scope.number}"
        asked = next((mark for mark in self._own_marks() if (mark.kind, mark.scope) == (kind, scope.id)), None)
        if asked is None:
            self._write(None, self._text(kind, scope.id, words))
            del self.comments
            return []
        unheard = self.unheard(scope.id)
        later = self.comments[self.comments.index(asked.comment) :]
        return unheard if any(comment in later for comment in unheard) else []

    def unheard(self, scope: str) -> list[Comment]:
        record = record_of(self._ledger, scope)
        return [comment for comment in from_writers(self.comments) if record and comment.id not in record["heard"]]

    def ignored(self) -> list[str]:
        """The people who have written since swarm last did, and whom no agent may hear."""
        own = [mark.comment for mark in self._own_marks()]
        later = takewhile(lambda comment: comment not in own, reversed(self.comments))
        return [comment.author for comment in later if not (comment.by_writer or comment.by_bot or comment.by_swarm)]

    def note_heard(self, scope: str, comments: Sequence[Comment]) -> None:
        record = record_of(self._ledger, scope)
        assert record
        record["heard"] += [comment.id for comment in comments]
        keep_record(self._ledger, scope, record)

    def _write(self, comment: str | None, text: str) -> str:
        """Edits the comment, or posts one if there is none. Returns its id."""
        if comment:
            try:
                self._forge.edit_issue_comment(self._number, comment, text)
                return comment
            except ForgeError as error:
                if error.status != 404:  # someone has deleted it
                    raise
        return self._forge.add_issue_comment(self._number, text)

    def _text(self, kind: str, scope: str, words: str) -> str:
        return f"<!-- swarm: {kind} {self._owner} {scope} -->\n{for_forge(words)}"

    def _own_marks(self) -> list[Marked]:
        return [mark for mark in self._marks() if mark.owner == self._owner]

    def _marks(self) -> list[Marked]:
        """Anyone can copy a mark, so a stranger's does not count. A swarm may well log in as a bot."""
        found = [(comment, match) for comment in self.comments if (match := _MARK.match(comment.body))]
        return [
            Marked(comment, match["kind"], match["owner"], match["scope"])
            for comment, match in found
            if comment.by_writer or comment.by_bot or comment.author == self._login
        ]

    @cached_property
    def _login(self) -> str:
        return self._forge.login()


def issue_of(scope: ScopeState) -> int | None:
    """The number of the scope's issue, or None for a follow-up that an agent proposed."""
    return issue_number("".join(scope.spec.tasks))


def has_let_go(record: ConversationRecord | None) -> bool:
    """Whether an issue has been told all that there is to tell."""
    return record is None or record.get("is_released", False)


def record_of(ledger: Ledger, scope: str) -> ConversationRecord | None:
    return _RECORD.result_of(ledger.store, ledger.run, {"scope": scope})


def keep_record(ledger: Ledger, scope: str, record: ConversationRecord) -> None:
    _RECORD.record(ledger.store, ledger.run, {"scope": scope}, record)
