"""One pass of `swarm pr`: puts each branch where it belongs, and opens or updates its request."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

from swarm.coordinator.state.effect_kinds import MERGE
from swarm.coordinator.state.fold import catch_up, load_state
from swarm.coordinator.state.run_state import RunState
from swarm.integrate.locks import publishing
from swarm.integrate.verify import VerifyResult
from swarm.pulls import commits
from swarm.pulls.branches import arrange_branches
from swarm.pulls.description import for_forge, write_request
from swarm.pulls.destination import Destination
from swarm.pulls.issues import is_confidential, issues_of
from swarm.pulls.journal import Journal
from swarm.pulls.model import Pull, PullOptions, PullSession, last_good_span
from swarm.pulls.remote import starting_branch
from swarm.pulls.report import render_report
from swarm.pulls.verdicts import Verdicts, rejected_scopes
from swarm.review.branches import review
from swarm.review.entry import Review
from swarm.settings.load import load_settings
from swarm.store.database import Store
from swarm.store.events import Json
from swarm_runner.errors import SwarmError
from swarm_runner.git import Git
from swarm_runner.system import templating
from swarm_runner.system.output import listed, one_line


def _tell_nobody(line: str) -> None:
    """Drops a line of progress, for a caller that wants only the outcome."""


def open_pulls(
    store: Store, run: str, options: PullOptions, on_progress: Callable[[str], None] = _tell_nobody
) -> list[Pull]:
    with open_session(store, run, options, on_progress, failed_trees={}) as session:
        if options.single:
            return [_publish_merged_branch(session)]
        return publish_scopes(session)


@contextmanager
def open_session(
    store: Store,
    run: str,
    options: PullOptions,
    on_progress: Callable[[str], None],
    failed_trees: dict[str, VerifyResult],
) -> Iterator[PullSession]:
    git = Git(store.repository.root)
    journal = Journal(store, run)
    with publishing(store, run):
        state = load_state(store, run)
        if not state.config.remote:
            raise SwarmError(f"The branches of run {run} were not pushed, so no pull request can name them.")
        if not any(map(last_good_span, state.scopes.values())):
            raise SwarmError(f"Run {run} has no finished branch: `swarm status` shows how it stands.")
        target = options.base or journal.choice("base") or starting_branch(git, state)
        destination = Destination(store, state, options.repo)
        destination.tip(target)  # so that only a choice that works is remembered
        if options.base:
            journal.note_choice("base", options.base)
        if options.repo:
            journal.note_choice("repo", options.repo)
        if destination.is_a_guess and options.confirm:
            fork = destination.source.name
            options.confirm(
                f"{fork} is a fork, and `--repo {fork}` keeps the requests in it. "
                f"Open them in {destination.project.name}?"
            )
            journal.note_choice("repo", destination.project.name)
        follow_rounds = load_settings(store.repository).follow_rounds
        yield PullSession(
            store, git, state, options, journal, destination, target, follow_rounds, on_progress, failed_trees
        )


def publish_scopes(session: PullSession) -> list[Pull]:
    pulls = arrange_branches(session)
    wanted = [pull for pull in pulls if pull.action in ("created", "updated")]
    if not wanted:
        return pulls

    state = load_state(session.store, session.state.run)  # with the moves
    reviews = {entry.id: entry for entry in review(session.store, state, [pull.id for pull in wanted])}
    for pull in wanted:
        if pull.id in reviews:  # or someone has sent it back meanwhile
            with pull.keeping_errors():
                _publish(session, state, pull, reviews[pull.id], pulls)
    return pulls


def _publish(session: PullSession, state: RunState, pull: Pull, entry: Review, pulls: list[Pull]) -> None:
    if reason := _rejected_meanwhile(session, state, pull):
        pull.skip(reason)
        return
    unopened = [lower.id for lower in pull.below if lower.request is None]
    if unopened and pull.request is None:
        pull.skip(f"It waits for {listed(unopened)}, which it was made on.")
        return
    text = templating.render(
        "pull.md.j2",
        overrides=session.store.repository.root / state.settings.templates,
        run=state.run,
        branch=_made_safe(entry.to_json()),
        under=[lower.to_json() for lower in pull.below],
        notes=_made_safe(pull.notes),
        untested=_made_safe(_untested_lines(session.git, entry)),
    )
    carried = [other for other in pulls if other is pull or other.carried_by is pull]
    closes = [issue for other in carried for issue in issues_of(session, state.scopes[other.id])]
    write_request(session, pull, state.scopes[pull.id].spec.title or pull.id, text, closes)


def _rejected_meanwhile(session: PullSession, state: RunState, pull: Pull) -> str | None:
    """A pass runs verify, which leaves the user time for a verdict. This brings `state` up to date."""
    catch_up(session.store, state)
    if rejected_scopes(state) == rejected_scopes(session.state):
        return None
    verdicts = Verdicts(session, state)
    return verdicts.why_barred(state.scopes[pull.id]) or verdicts.why_tainted(pull.commit)


def _untested_lines(git: Git, entry: Review) -> list[Json]:
    """The untested lines, each with its code, since a request's text cannot point into the diff."""
    lines = []
    for each in entry.evidence.untested if entry.evidence else ():
        code = git.call("cat-file", "blob", f"{entry.commit}:{each.path}").out.split("\n")[each.line - 1 : each.line]
        lines.append(each.model_dump() | {"code": one_line("".join(code))})
    return lines


def _made_safe(value: object) -> object:
    """The values are sanitized and not the page, so that a user's template can still say "Closes"."""
    if isinstance(value, str):
        return for_forge(value)
    if isinstance(value, list):
        return [_made_safe(entry) for entry in value]
    if isinstance(value, dict):
        return {key: _made_safe(entry) for key, entry in value.items()}
    return value


def _publish_merged_branch(session: PullSession) -> Pull:
    state = session.state
    integration = state.integration
    if not integration or not integration.pushed or not integration.commit:
        raise SwarmError(f"Run {state.run} has no merged branch on the remote: run `swarm integrate` first.")
    scopes = [state.scopes[name] for name in integration.merged]
    for scope in scopes:
        if not (scope.is_usable and scope.merged_into):
            raise SwarmError(f"{scope.id} was rejected or revised after the merge: run `swarm integrate` again first.")

    request = session.destination.requests([integration.branch], state.created).get(integration.branch)
    pull = Pull(state.run, integration.branch, session.target, session.target, request, "created")
    if request and request.state != "open":
        session.journal.note_dormant(session.destination.project.url, pull.head, request)
        pull.action = request.state
        return pull
    if request:
        session.journal.note_awake(session.destination.project.url, pull.head)
        pull.action = "updated"
        pull.base = session.options.base or request.base

    _check_verdicts(session, pull, integration.merged)
    if secret := [scope.id for scope in scopes if is_confidential(session, scope)]:
        raise SwarmError(f"A request would publish the confidential issue of {listed(secret)}: reject that first.")
    closes = [issue for scope in scopes for issue in issues_of(session, scope)]
    _reword_merged_branch(session, pull, integration.commit, closes)
    title = f"{len(scopes)} changes from swarm run {state.run}"
    write_request(session, pull, title, for_forge(render_report(session.store, state)), closes)
    return pull


def _check_verdicts(session: PullSession, pull: Pull, merged: Sequence[str]) -> None:
    """The request shows what the remote holds, which need not be what the last integration put there."""
    head = session.destination.heads().get(pull.head)
    if head is None:
        raise SwarmError(f"The remote has no branch {pull.head}: run `swarm integrate` first.")
    state = load_state(session.store, session.state.run)
    verdicts = Verdicts(session, state)
    if taint := verdicts.why_tainted(head):
        raise SwarmError(f"{pull.head} cannot have a request. {taint} Run `swarm integrate` again first.")
    if not session.options.approved_only or pull.request:
        return
    for name in merged:
        if lack := verdicts.why_unapproved(state.scopes[name]):
            raise SwarmError(f"{pull.head} holds {name}. {lack} Approve it, or run `swarm integrate --approved`.")


def _reword_merged_branch(session: PullSession, pull: Pull, commit: str, may_close: list[str]) -> None:
    """Rewords the commit messages that would close an issue by accident.

    It does so on the remote only, and only while nobody has added to the branch. Every tree stays as it was verified.
    """
    config = session.state.config
    if session.destination.heads().get(pull.head) != commit:
        return
    untouched = [session.destination.tip(session.target), config.base.commit]
    reworded = commits.reworded(session.git, commit, untouched, may_close)
    if reworded == commit:
        return
    # As a merge of swarm's own, which the next `swarm integrate` may replace.
    for merge in MERGE.recorded(session.store, session.state.run):
        if merge.args["commit"] == commit:
            MERGE.begin(session.store, session.state.run, {**merge.args, "commit": reworded})
    session.destination.remote.replace(f"refs/heads/{pull.head}", commit, reworded)
    pull.is_changed = True
