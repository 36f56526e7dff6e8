"""A stand-in for GitHub Enterprise Server, for the real `gh` to talk to."""

import json
import zlib

from support.forges.stand_in import WRITERS, Answer, Note, StandIn, route

REPO = "/api/v3/repos/owner/port"
ASSOCIATIONS = {"owner": "OWNER", "writer": "COLLABORATOR", "reader": "COLLABORATOR", "stranger": "NONE", "bot": "NONE"}


class GitHub(StandIn):
    kind = "github"
    HEADERS = {"X-GitHub-Request-Id": "0000:0000"}  # noqa: RUF012

    def __init__(self, folder):
        super().__init__(folder)
        self.can_write_to_fork = True

    def fail_check(self, commit, name, log, **details):
        usual = {
            "conclusion": "failure",
            "app": "github-actions",
            "workflow": "CI",
            "event": "pull_request",
            "suite": 1,
        }
        super().fail_check(commit, name, log, **usual | details)

    def answer(self, call):
        answer = super().answer(call)
        if call.method != "GET" or answer is None or answer.status != 200:
            return answer
        etag = f'W/"{zlib.crc32(json.dumps([answer.body, answer.headers]).encode())}"'
        if call.etag == etag:
            return Answer(304, "", {"ETag": etag})
        return Answer(200, answer.body, {**answer.headers, "ETag": etag})

    def variables(self, user):
        return {"GH_ENTERPRISE_TOKEN": self.tokens[user], "GH_HOST": self.url.removeprefix("http://")}

    @route("GET", r"/api/v3/repos/(\w+/port)")
    def repository(self, call, name):
        repository = {"full_name": name, "html_url": f"{self.url}/{name}", "default_branch": "main"}
        if name == self.fork_name:
            repository["parent"] = {"full_name": self.name}
        return repository

    @route("GET", rf"{REPO}/collaborators/([^/]+)/permission")
    def permission(self, call, user):
        if call.user not in WRITERS:
            return Answer(403, {"message": "Must have push access to view collaborator permission."})
        if user == "bot":
            return Answer(404, {"message": "bot is not a user"})
        return {"permission": {"owner": "admin", "writer": "write"}.get(user, "read")}

    @route("POST", "/api/graphql")
    def graphql(self, call):
        if "pullRequests(" in call.body["query"]:
            latest = [self._reviewed(item) for item in self.requests().values()]
            return {"data": {"repository": {"pullRequests": {"nodes": latest}}}}
        item = self.items[call.body["variables"]["number"]]
        if "isInMergeQueue" in call.body["query"]:
            return {"data": {"repository": {"pullRequest": {"isInMergeQueue": item.queued}}}}
        return {"data": {"repository": {"pullRequest": self._reviewed(item)}}}

    def _reviewed(self, item):
        authors = [note.author for note in item.notes if note.review or note.line]
        nodes = [{"author": {"login": user}, "authorCanPushToRepository": user in WRITERS} for user in authors]
        return {"reviews": {"nodes": nodes}}

    @route("GET", "/api/v3/user")
    def own_user(self, call):
        return {"login": call.user}

    @route("PATCH", rf"{REPO}/issues/comments/(\d+)")
    def edit_comment(self, call, note):
        return self._note(self.edit_note(note, call.body["body"]))

    @route("GET", rf"{REPO}/issues")
    def issues(self, call):
        labels = set(filter(None, call.query.get("labels", "").split(",")))
        items = [item for item in self.items.values() if item.state == "open" and labels <= set(item.labels)]
        return self.page(call, [self._issue(item) for item in items])

    @route("GET", rf"{REPO}/issues/(\d+)")
    def issue(self, call, number):
        return self._issue(self.items[int(number)])

    @route("GET", rf"{REPO}/issues/(\d+)/dependencies/blocked_by")
    def blockers(self, call, number):
        return self.page(call, [self._issue(self.items[other]) for other in self.items[int(number)].blockers])

    @route("GET", rf"{REPO}/issues/(\d+)/sub_issues")
    def sub_issues(self, call, number):
        return self.page(call, [self._issue(item) for item in self.items.values() if item.parent == int(number)])

    @route("GET", rf"{REPO}/issues/(\d+)/comments")
    def conversation(self, call, number):
        notes = self.items[int(number)].notes
        return self.page(call, [self._note(note) for note in notes if not note.line and not note.review])

    @route("POST", rf"{REPO}/issues/(\d+)/comments")
    def add_comment(self, call, number):
        self.comment(int(number), call.user, call.body["body"])
        return Answer(201, self._note(self.items[int(number)].notes[-1]))

    @route("GET", rf"{REPO}/pulls")
    def pulls(self, call):
        items = [item for item in self.latest_requests() if call.query.get("head") in (None, _label(item))]
        if call.query.get("state") != "all":
            items = [item for item in items if item.state == "open"]
        return self.page(call, [self._pull(item) for item in items])

    @route("POST", rf"{REPO}/pulls")
    def create(self, call):
        owner, _, head = call.body["head"].rpartition(":")
        source = f"{owner or 'owner'}/port"
        if not self.can_open(source, head, call.body["base"]):
            return Answer(422, {"message": "Validation Failed", "errors": [{"field": "head", "code": "invalid"}]})
        if source != self.name and call.body.get("maintainer_can_modify", True) and not self.can_write_to_fork:
            error = {"field": "fork_collab", "code": "custom", "message": "fork_collab Fork collab can't be granted"}
            return Answer(422, {"message": "Validation Failed", "errors": [error]})
        fields = {name: call.body[name] for name in ("title", "body", "base", "draft")}
        return Answer(201, self._pull(self.add(author=call.user, source=source, head=head, **fields)))

    @route("GET", rf"{REPO}/pulls/(\d+)")
    def pull(self, call, number):
        return self._pull(self.items[int(number)])

    @route("PATCH", rf"{REPO}/pulls/(\d+)")
    def update(self, call, number):
        self.edit(int(number), **call.body)
        return self._pull(self.items[int(number)])

    @route("GET", rf"{REPO}/pulls/(\d+)/reviews")
    def reviews(self, call, number):
        return self.page(call, [self._note(note) for note in self.items[int(number)].notes if note.review])

    @route("GET", rf"{REPO}/pulls/(\d+)/comments")
    def line_comments(self, call, number):
        return self.page(call, [self._note(note) for note in self.items[int(number)].notes if note.line])

    @route("POST", rf"{REPO}/pulls/(\d+)/comments/(\d+)/replies")
    def reply(self, call, number, thread):
        notes = self.items[int(number)].notes
        first = next((note for note in notes if note.id == int(thread) and note.line and not note.thread), None)
        if first is None:
            return Answer(404, {"message": "Not Found"})
        if any(note.review == "PENDING" and note.author == call.user for note in notes):
            return Answer(422, {"message": "Validation Failed", "errors": ["one pending review per pull request"]})
        notes.append(Note(next(self.ids), call.user, call.body["body"], first.line, first.id))
        return Answer(201, self._note(notes[-1]))

    @route("GET", rf"{REPO}/commits/(\w+)/check-runs")
    def check_runs(self, call, commit):
        """`filter=latest` hides only earlier attempts within a suite, so the runs of every suite are listed."""
        passed = {"id": 1, "name": "spelling", "conclusion": "success", "app": None, "output": {"title": None}}
        runs = [
            {**_job(check), "check_suite": {"id": check["suite"]}, "app": {"slug": check["app"]}, "output": {}}
            for check in self.checks
            if check["commit"] == commit
        ]
        return self.page(call, [passed, *runs], "check_runs")

    @route("GET", rf"{REPO}/actions/runs")
    def workflow_runs(self, call):
        runs = {}
        for check in self.checks:
            if check["commit"] == call.query["head_sha"] and check["app"] == "github-actions":
                runs[check["suite"]] = {
                    "id": check["suite"] + 1000,
                    "name": check["workflow"],
                    "workflow_id": zlib.crc32(check["workflow"].encode()),
                    "event": check["event"],
                    "check_suite_id": check["suite"],
                }
        return self.page(call, list(runs.values()), "workflow_runs")

    @route("GET", rf"{REPO}/actions/runs/(\d+)/jobs")
    def jobs(self, call, run):
        return self.page(call, [_job(check) for check in self.checks if check["suite"] + 1000 == int(run)], "jobs")

    @route("GET", rf"{REPO}/commits/(\w+)/status")
    def statuses(self, call, commit):
        return self.page(call, [{"context": "preview", "state": "pending", "description": None}], "statuses")

    @route("GET", rf"{REPO}/actions/jobs/(\d+)/logs")
    def log_location(self, call, job):
        return Answer(302, "", {"Location": f"{self.url}/logs/{job}"})

    @route("GET", r"/logs/(\d+)")
    def log(self, call, job):
        return next(f"\x1b[31m{check['log']}\x1b[0m\n" for check in self.checks if check["id"] == int(job))

    def _issue(self, item):
        open_blockers = [other for other in item.blockers if self.items[other].state == "open"]
        children = [other for other in self.items.values() if other.parent == item.number]
        issue = {
            "number": item.number,
            "title": item.title,
            "body": item.body or None,
            "state": item.state,
            "html_url": f"{self.url}/{self.name}/issues/{item.number}",
            "labels": [{"name": label} for label in item.labels],
            "milestone": None,
            "comments": len(item.notes),
            "issue_dependencies_summary": {"blocked_by": len(open_blockers), "total_blocked_by": len(item.blockers)},
            "sub_issues_summary": {"total": len(children)},
        }
        if item.head:
            issue["pull_request"] = {"merged_at": None}
        return issue

    def _note(self, note):
        shown = {
            "id": note.id,
            "user": {"login": note.author, "type": "Bot" if note.author == "bot" else "User"},
            "author_association": ASSOCIATIONS[note.author],
            "body": note.body,
            "html_url": f"{self.url}/{self.name}#comment-{note.id}",
        }
        if note.review:
            shown["state"] = note.review
        if note.line:
            shown |= {"path": note.line[0], "line": note.line[1]}
        if note.thread:
            shown["in_reply_to_id"] = note.thread
        return shown | note.details

    def _pull(self, item):
        head = {"ref": item.head, "label": _label(item), "sha": self.head_commit(item)}
        return {
            "number": item.number,
            "html_url": f"{self.url}/{self.name}/pull/{item.number}",
            "state": item.state.replace("merged", "closed"),
            "user": {"login": item.author},
            "title": item.title,
            "body": item.body,
            "head": {**head, "repo": {"full_name": item.source}},
            "base": {"ref": item.base, "repo": {"full_name": self.name}},
            "created_at": "2026-01-01T00:00:00Z",
            "merged_at": item.merge_commit and "2026-01-02T00:00:00Z",
            "merge_commit_sha": item.merge_commit or "f" * 40,
        }


def _job(check):
    return {name: check[name] for name in ("id", "name", "conclusion")}


def _label(item):
    return f"{item.source.partition('/')[0]}:{item.head}"
