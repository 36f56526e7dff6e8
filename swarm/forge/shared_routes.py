"""The routes that GitHub and Gitea have in common."""

from swarm.forge import rest, wire
from swarm.forge.model import Address, IssueState, given


class SharedRoutes:
    def __init__(self, address: Address, api: rest.Api) -> None:
        self._address = address
        self._api = api
        self._root = f"repos/{address.name}"
        self._access: dict[str, bool] = {"": False}
        """Whether each login that has been asked about can write. A deleted account has the empty one."""

    def issue_state(self, number: int) -> IssueState:
        return self._api.get(wire.RestIssue, f"{self._root}/issues/{number}").to_state()

    def login(self) -> str:
        return self._api.get(wire.User, "user").login

    def add_issue_comment(self, number: int, text: str) -> str:
        response = self._api.send("POST", f"{self._root}/issues/{number}/comments", {"body": text})
        return f"comment-{self._api.parse(wire.Comment, response).id}"

    def edit_issue_comment(self, number: int, comment: str, text: str) -> None:
        self._api.send("PATCH", f"{self._root}/issues/comments/{comment.removeprefix('comment-')}", {"body": text})

    def edit_request(self, number: int, *, title: str | None, body: str | None, base: str | None) -> None:
        self._api.send("PATCH", f"{self._root}/pulls/{number}", given(title=title, body=body, base=base))
