"""A stand-in for GitLab, for the real python-gitlab to talk to."""

from support.forges.stand_in import USER_IDS, Answer, Note, StandIn, route

PROJECT = "/api/v4/projects/(?:1|fleet%2Fowner%2Fport)"
REQUEST = rf"{PROJECT}/merge_requests/(\d+)"
ACCESS_LEVELS = {1: 50, 2: 30, 3: 20}


class GitLab(StandIn):
    kind = "gitlab"
    name = "fleet/owner/port"
    HEADERS = {}  # noqa: RUF012

    def variables(self, user):
        return {"GITLAB_TOKEN": self.tokens[user]}

    def approve(self, number, user, text):
        self.items[number].notes.append(Note(next(self.ids), user, "approved this merge request", review="APPROVED"))

    @route("GET", "/api/v4/version")
    def version(self, call):
        return {"version": "18.0.0"}

    @route("GET", "/api/v4/projects/([^/]+)")
    def project(self, call, name):
        upstream = {"id": 1, "path_with_namespace": self.name, "web_url": f"{self.url}/{self.name}"}
        if name == self.name:
            return upstream
        if name == self.fork_name:
            return {
                "id": 2,
                "path_with_namespace": name,
                "web_url": f"{self.url}/{name}",
                "forked_from_project": upstream,
            }
        return Answer(404, {"message": "404 Project Not Found"})

    @route("GET", rf"{PROJECT}/members/all/(\d+)")
    def member(self, call, user):
        if int(user) not in ACCESS_LEVELS:
            return Answer(404, {"message": "404 Not found"})
        return {"id": int(user), "access_level": ACCESS_LEVELS[int(user)]}

    @route("GET", rf"{PROJECT}/issues")
    def issues(self, call):
        labels = set(filter(None, call.query.get("labels", "").split(",")))
        items = [self.items[number] for number in reversed(self.open_issues())]
        return self.page(call, [self._issue(item) for item in items if labels <= set(item.labels)])

    @route("GET", rf"{PROJECT}/issues/(\d+)/links")
    def links(self, call, number):
        blockers = [self.items[other] for other in self.items[int(number)].blockers]
        blocked = [item for item in self.items.values() if int(number) in item.blockers]
        links = [{**self._issue(item), "link_type": "is_blocked_by"} for item in blockers]
        return links + [{**self._issue(item), "link_type": "blocks"} for item in blocked]

    @route("POST", "/api/graphql")
    def parents(self, call):
        nodes = []
        for number in call.body["variables"]["iids"]:
            parent = {"iid": str(self.items[int(number)].parent), "namespace": {"fullPath": self.name}}
            nodes.append({"iid": number, "widgets": [{}, {"parent": parent}]})
        return {"data": {"project": {"workItems": {"nodes": nodes}}}}

    @route("GET", rf"{PROJECT}/issues/(\d+)/notes")
    def notes(self, call, number):
        return self.page(call, [self._note(note) for note in self.items[int(number)].notes])

    @route("GET", rf"{PROJECT}/merge_requests")
    def merge_requests(self, call):
        items = [item for item in self.items.values() if item.head == call.query["source_branch"]]
        return self.page(call, [self._request(item) for item in items])

    @route("POST", "/api/v4/projects/([^/]+)/merge_requests")
    def create(self, call, source):
        head = call.body["source_branch"]
        base = call.body["target_branch"]
        assert source == self.name or call.body["target_project_id"] == 1
        if not self.can_open(source, head, base):
            return Answer(409, {"message": ["Another open merge request already exists for this source branch"]})
        title = call.body["title"]
        fields = {"title": title, "body": call.body["description"], "draft": title.startswith("Draft:")}
        return Answer(201, self._request(self.add(author=call.user, source=source, head=head, base=base, **fields)))

    @route("GET", REQUEST)
    def merge_request(self, call, number):
        item = self.items[int(number)]
        pipeline = {"id": item.number, "project_id": 1, "sha": self.head_commit(item), "ref": item.head}
        return {**self._request(item), "head_pipeline": pipeline}

    @route("PUT", REQUEST)
    def update(self, call, number):
        names = {"title": "title", "description": "body", "target_branch": "base"}
        self.edit(int(number), **{names[name]: value for name, value in call.body.items()})
        return self._request(self.items[int(number)])

    @route("GET", rf"{REQUEST}/discussions")
    def discussions(self, call, number):
        threads = {}
        for note in self.items[int(number)].notes:
            threads.setdefault(note.thread or note.id, []).append(self._note(note))
        return self.page(call, [{"id": f"d{first}", "notes": notes} for first, notes in threads.items()])

    @route("POST", rf"{REQUEST}/notes")
    def add_note(self, call, number):
        self.comment(int(number), call.user, call.body["body"])
        return Answer(201, self._note(self.items[int(number)].notes[-1]))

    @route("POST", rf"{REQUEST}/discussions/d(\d+)/notes")
    def reply(self, call, number, thread):
        notes = self.items[int(number)].notes
        first = next(note for note in notes if note.id == int(thread))
        notes.append(Note(next(self.ids), call.user, call.body["body"], first.line, first.id))
        return Answer(201, self._note(notes[-1]))

    @route("GET", rf"{PROJECT}/pipelines/(\d+)/jobs")
    def jobs(self, call, pipeline):
        return self.page(call, self._jobs(self.head_commit(self.items[int(pipeline)])))

    @route("GET", rf"{PROJECT}/repository/commits/(\w+)/statuses")
    def statuses(self, call, commit):
        return self.page(call, self._jobs(commit))

    @route("GET", rf"{PROJECT}/jobs/(\d+)/trace")
    def trace(self, call, job):
        return next(f"\x1b[31m{check['log']}\x1b[0m\n" for check in self.checks if check["id"] == int(job))

    def _jobs(self, commit):
        jobs = [{"id": 1, "name": "spelling", "status": "failed", "allow_failure": True}]
        for check in self.checks:
            if check["commit"] == commit:
                jobs.append({"id": check["id"], "name": check["name"], "status": "failed", "allow_failure": False})
        return jobs

    def _issue(self, item):
        issue = {
            "id": 1000 + item.number,
            "iid": item.number,
            "title": item.title,
            "description": item.body or None,
            "state": item.state.replace("open", "opened"),
            "web_url": f"{self.url}/{self.name}/-/issues/{item.number}",
            "references": {"full": f"{self.name}#{item.number}"},
            "labels": item.labels,
            "milestone": None,
            "user_notes_count": len(item.notes),
            "issue_type": "issue",
        }
        if item.parent:
            issue["issue_type"] = "task"
        return issue

    def _note(self, note):
        author = {"id": USER_IDS[note.author], "username": note.author}
        shown = {"id": note.id, "body": note.body, "author": author, "system": bool(note.review)}
        if note.line:
            shown |= {"position": {"new_path": note.line[0], "new_line": note.line[1]}, "resolved": False}
        return shown

    def _request(self, item):
        return {
            "id": 1000 + item.number,
            "iid": item.number,
            "web_url": f"{self.url}/{self.name}/-/merge_requests/{item.number}",
            "state": item.state.replace("open", "opened"),
            "author": {"id": USER_IDS[item.author], "username": item.author},
            "title": item.title,
            "description": item.body,
            "source_project_id": [self.name, self.fork_name].index(item.source) + 1,
            "source_branch": item.head,
            "target_branch": item.base,
            "sha": self.head_commit(item),
            "merge_commit_sha": item.merge_commit,
            "squash_commit_sha": None,
        }
