"""What swarm has done to a run's pull requests, kept in the effect journal."""

from dataclasses import asdict, replace
from typing import TypedDict

from swarm.forge.model import PullRequest
from swarm.store.database import Store
from swarm.store.effects import EffectKind, Nothing
from swarm.store.events import Json


class Text(TypedDict):
    """A title and a description that swarm wrote. What differs from them on the forge is a person's."""

    head: str
    title: str
    section: str


class Push(TypedDict):
    """A commit that swarm made for a request, noted before it is pushed."""

    scope: str
    start: str
    commit: str


class FeedbackItem(TypedDict):
    """One thing that a round has to answer."""

    key: str
    """Tells it from all else that happens on its request, so that it is acted on once."""
    subject: str
    """How the answer refers to it."""
    thread: str | None


class Round(TypedDict):
    """One time that a request went back to its agent."""

    scope: str
    number: int
    commit: str
    """The head of the request when the round began."""
    questions: list[FeedbackItem]


class _Head(TypedDict):
    head: str


class _Url(TypedDict):
    url: str


class _HeadInProject(_Head):
    project: str


class _Dormancy(TypedDict, total=False):
    request: Json | None
    """The one that was merged or closed. The key is missing once the branch may have an open request again."""


class _Option(TypedDict):
    option: str


class _Value(TypedDict):
    value: str


class _PersonsCommit(TypedDict):
    scope: str
    commit: str


class _Failure(TypedDict):
    scope: str
    number: int
    error: str


_REQUEST = EffectKind[_Head, _Url]("pull_request")
_DORMANT = EffectKind[_HeadInProject, _Dormancy]("pull_dormant")
_TEXT = EffectKind[Text, Nothing]("pull_text")
_CHOICE = EffectKind[_Option, _Value]("pull_choice")
_PUSH = EffectKind[Push, Nothing]("pull_push")
_PERSONS_COMMIT = EffectKind[_PersonsCommit, Nothing]("pull_foreign")
_ROUND = EffectKind[Round, Nothing]("pull_round")
_FAILURE = EffectKind[_Failure, Nothing]("pull_round_failed")


class Journal:
    def __init__(self, store: Store, run: str) -> None:
        self._store = store
        self._run = run

    # Requests.

    def urls(self) -> dict[str, str]:
        """The URLs of the requests that swarm has opened or found, by their branch."""
        effects = _REQUEST.recorded(self._store, self._run)
        return {effect.args["head"]: effect.result["url"] for effect in effects if effect.result}

    def note_url(self, head: str, url: str) -> None:
        _REQUEST.record(self._store, self._run, {"head": head}, {"url": url})

    def dormant(self, project: str) -> dict[str, PullRequest | None]:
        """The branches with no open request in the project with this URL, each with the request that it had."""
        found = {}
        for effect in _DORMANT.recorded(self._store, self._run):
            if effect.result and effect.args["project"] == project:
                request = effect.result["request"]
                found[effect.args["head"]] = PullRequest(**request) if request else None
        return found

    def ended_requests(self) -> dict[str, PullRequest]:
        """The requests that were merged or closed when swarm last asked, by their URL."""
        results = [effect.result for effect in _DORMANT.recorded(self._store, self._run) if effect.result]
        requests = [PullRequest(**request) for result in results if (request := result["request"])]
        return {request.url: request for request in requests}

    def note_dormant(self, project: str, head: str, request: PullRequest | None) -> None:
        kept = asdict(replace(request, body="")) if request else None
        _DORMANT.record(self._store, self._run, {"project": project, "head": head}, {"request": kept})

    def note_awake(self, project: str, head: str) -> None:
        _DORMANT.record(self._store, self._run, {"project": project, "head": head}, {})

    def texts(self, head: str) -> list[Text]:
        return [effect.args for effect in _TEXT.recorded(self._store, self._run) if effect.args["head"] == head]

    def note_text(self, text: Text) -> None:
        _TEXT.begin(self._store, self._run, text)

    def choice(self, option: str) -> str | None:
        """What an earlier command was given for this option."""
        result = _CHOICE.result_of(self._store, self._run, {"option": option})
        return result["value"] if result else None

    def note_choice(self, option: str, value: str) -> None:
        _CHOICE.record(self._store, self._run, {"option": option}, {"value": value})

    # Branches.

    def pushes(self, scope: str) -> list[Push]:
        return [push for push in self.all_pushes() if push["scope"] == scope]

    def all_pushes(self) -> list[Push]:
        return [effect.args for effect in _PUSH.recorded(self._store, self._run)]

    def note_push(self, push: Push) -> None:
        _PUSH.begin(self._store, self._run, push)

    def peoples_commits(self, scope: str) -> list[str]:
        """The heads of its branch that someone else pushed."""
        effects = _PERSONS_COMMIT.recorded(self._store, self._run)
        return [effect.args["commit"] for effect in effects if effect.args["scope"] == scope]

    def note_persons_commit(self, scope: str, commit: str) -> None:
        _PERSONS_COMMIT.begin(self._store, self._run, {"scope": scope, "commit": commit})

    # Rounds.

    def rounds(self, scope: str) -> list[Round]:
        return [effect.args for effect in _ROUND.recorded(self._store, self._run) if effect.args["scope"] == scope]

    def unanswered_rounds(self) -> list[Round]:
        return [effect.args for effect in _ROUND.recorded(self._store, self._run) if effect.result is None]

    def begin_round(self, round: Round) -> None:
        _ROUND.begin(self._store, self._run, round)

    def end_round(self, round: Round) -> None:
        _ROUND.record(self._store, self._run, round, {})

    def failure_of(self, round: Round) -> str | None:
        for effect in _FAILURE.recorded(self._store, self._run):
            if (effect.args["scope"], effect.args["number"]) == (round["scope"], round["number"]):
                return effect.args["error"]
        return None

    def note_failure(self, round: Round, error: str) -> None:
        _FAILURE.begin(self._store, self._run, {"scope": round["scope"], "number": round["number"], "error": error})
