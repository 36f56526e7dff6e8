"""Opens and updates pull requests through `gh`."""

import json
import re
from dataclasses import dataclass
from typing import NamedTuple

from swarm.coordinator.state.fold import load_state
from swarm.coordinator.state.run_state import RunState
from swarm.gh import gh
from swarm.integrate.changes import Change, finished_changes, stacked_on
from swarm.integrate.command import publishing
from swarm.integrate.publish.report import render_report
from swarm.integrate.review.branches import review
from swarm.store import effects
from swarm.store.database import Store
from swarm.store.events import Json
from swarm_runner.errors import SwarmError
from swarm_runner.git import Git
from swarm_runner.system import templating
from swarm_runner.system.output import excerpt, one_line

_HOSTED = re.compile(
    r"(?:\w+://)?(?:[^@/]+@)?(?P<host>[\w-]+(?:\.[\w-]+)+)(?::\d+)?[:/](?P<name>[^/]+/[^/]+?)(?:\.git)?/?"
)
_ACTIONS = {"MERGED": "merged", "CLOSED": "closed"}


class Wanted(NamedTuple):
    id: str
    head: str
    base: str
    title: str
    body: str


def open_pulls(store: Store, run: str, *, single: bool, base: str | None, draft: bool) -> list[Json]:
    """Each entry's action is created, updated, merged, closed or skipped."""
    state, git = load_state(store, run), Git(store.repository.root)
    if not (remote := state.config.remote):
        raise SwarmError(f"The branches of run {run} were not pushed, so no pull request can name them.")
    base = base or state.config.base.ref.removeprefix(f"{remote}/")
    if base == "HEAD" or re.fullmatch("[0-9a-f]{7,}", base):
        raise SwarmError(f"Run {run} did not start from a branch: name the one to merge into with --base.")
    hosted = _HOSTED.fullmatch(git.run("config", "--get", f"remote.{remote}.url"))
    forge = _Forge(store, run, [f"--repo={hosted['host']}/{hosted['name']}"] if hosted else [], draft)
    with publishing(store, run):
        return [forge.settle(_whole(store, state, base))] if single else _stacked(store, state, forge, base)


@dataclass(frozen=True)
class _Forge:
    store: Store
    run: str
    repo: list[str]
    draft: bool

    def settle(self, pull: Wanted) -> Json:
        """The forge is asked first, since a crash may have come between creating one and noting it."""
        effect = effects.begin(self.store, self.run, "pull_request", {"head": pull.head})
        found = self._existing(pull.head) or effect.result
        text = [f"--base={pull.base}", f"--title={one_line(pull.title, 240)}", "--body-file=-"]
        body = excerpt(pull.body, 50_000, 10_000)  # GitHub takes 65,536 characters
        if found is None:
            url = self._gh("create", f"--head={pull.head}", *text, *["--draft"] * self.draft, stdin=body)
            found, action = {"url": url.strip().rpartition("\n")[2]}, "created"
        elif (action := _ACTIONS.get(found.get("state", ""), "updated")) == "updated":
            self._gh("edit", found["url"], *text, stdin=body)
        effects.complete(self.store, effect, {"url": found["url"]})
        return {"id": pull.id, "action": action, "url": found["url"], "head": pull.head, "base": pull.base}

    def _existing(self, head: str) -> Json | None:
        listing = self._gh("list", f"--head={head}", "--state=all", "--json=url,state,isCrossRepository")
        own = [pull for pull in json.loads(listing) if not pull["isCrossRepository"]]
        return min(own, key=lambda pull: pull["state"] != "OPEN", default=None)

    def _gh(self, verb: str, *args: str, stdin: str = "") -> str:
        return gh(["pr", verb, *args, *self.repo], cwd=self.store.repository.root, stdin=stdin).decode()


def _whole(store: Store, state: RunState, base: str) -> Wanted:
    merge = state.integration
    if not merge or not merge.pushed:
        raise SwarmError(f"Run {state.run} has no merged branch on the remote: run `swarm integrate` first.")
    if stale := [
        name for name in merge.merged if not (state.scopes[name].is_usable and state.scopes[name].merged_into)
    ]:
        raise SwarmError(f"{stale[0]} was rejected or revised after the merge: run `swarm integrate` again first.")
    title = f"{len(merge.merged)} changes from swarm run {state.run}"
    return Wanted(state.run, merge.branch, base, title, render_report(store, state))


def _stacked(store: Store, state: RunState, forge: _Forge, base: str) -> list[Json]:
    changes, reviews = finished_changes(state), {entry["id"]: entry for entry in review(store, state)}
    if not changes:
        raise SwarmError(f"Run {state.run} has no finished branch: `swarm status` shows how it stands.")
    rejected = [change.id for change in changes if not change.scope.is_usable]
    barred = {scope.id: "It holds the commits of a rejected scope." for scope in stacked_on(state, rejected)}
    barred |= dict.fromkeys(rejected, "It was rejected.")
    pulls: dict[str, Json] = {}
    templates = store.repository.root / state.settings.templates
    for change in changes:
        if change.id in barred:
            pulls[change.id] = {"id": change.id, "action": "skipped", "url": None, "reason": barred[change.id]}
            continue
        under = [pulls[name] for name in change.stands_on if name in pulls]
        body = templating.render(
            "pull.md.j2", overrides=templates, run=state.run, branch=reviews[change.id], under=under
        )
        pulls[change.id] = forge.settle(
            Wanted(change.id, state.branch(change.id), _base(under, base), _title(change), body)
        )
    return list(pulls.values())


def _base(under: list[Json], trunk: str) -> str:
    """The topmost branch that it stands on; once that is merged, wherever that went."""
    bases = [pull["base"] if pull["action"] == "merged" else pull["head"] for pull in under]
    return next((base for base in reversed(bases) if base != trunk), trunk)


def _title(change: Change) -> str:
    return change.scope.spec.title or change.id
