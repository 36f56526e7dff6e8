"""Finds the request of each of a run's branches.

`--follow` asks each minute for weeks, so its calls must not grow with the requests that have ended. The journal keeps
those, and one call for the project's latest requests shows if any has been reopened or replaced.
"""

from swarm.forge.model import PullRequest
from swarm.pulls.model import PullSession


class Lookup:
    def __init__(self, session: PullSession) -> None:
        self._session = session
        self._destination = session.destination
        self._project = session.destination.project.url
        self._urls = session.journal.urls()
        self._dormant = session.journal.dormant(self._project)
        self._latest: list[PullRequest] = []
        if session.options.following and self._dormant:
            self._latest = session.destination.forge.latest_requests()

    def request_of(self, scope: str) -> PullRequest | None:
        head = self._session.state.branch(scope)
        if self._session.options.following and head in self._dormant and not self._has_news(head):
            return self._dormant[head]

        request = self._ask(scope, head)
        if request is None or request.state != "open":
            self._session.journal.note_dormant(self._project, head, request)
        elif head in self._dormant:
            self._session.journal.note_awake(self._project, head)
        if request and request.url != self._urls.get(head):
            self._session.journal.note_url(head, request.url)
        return request

    def _has_news(self, head: str) -> bool:
        known = self._dormant[head]
        for request in self._latest:
            if request.head != head:
                continue
            if known is None or request.state == "open" or request.number > known.number:
                return True
            if request.number == known.number and request.state != known.state:
                return True
        return False

    def _ask(self, scope: str, head: str) -> PullRequest | None:
        # Gitea has no search by branch, so a request that is known is asked for by its number.
        if head not in self._dormant:
            known = self._destination.request_at(self._urls.get(head, ""), head)
            if known and known.state != "closed":  # someone may have opened another in a closed one's place
                return known
        state = self._session.state
        began = min((attempt.began for attempt in state.scopes[scope].history), default=state.created)
        return self._destination.requests([head], began).get(head)
