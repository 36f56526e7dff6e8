"""How an integration ended, in words."""

from collections.abc import Iterator

from swarm.cli.views.words import counted, short
from swarm.coordinator.state.events import RunIntegrated
from swarm_runner.system.output import listed, one_line


def integration_facts(outcome: RunIntegrated) -> Iterator[str]:
    """The sentences that tell how an integration has just ended."""
    yield from merge_facts(outcome)
    if outcome.into:
        yield f"{outcome.into} is at that commit now. It has not been pushed."
        if retried := [name for name in outcome.repaired if name not in outcome.held]:
            yield f"An agent changed {listed(retried)} to fit: `swarm review` shows how, before you push."
    if outcome.to_revert:
        yield f"The target has {listed(outcome.to_revert)} already, though you rejected that: revert it there."
    yield from outcome.warnings


def merge_facts(outcome: RunIntegrated) -> Iterator[str]:
    """What stays true of an integration, whatever the user does with their own branches afterwards."""
    yield from _left_out(outcome)
    if outcome.log and any(
        rejection.cause in ("failed", "red_target", "needs_agent") for rejection in outcome.rejected
    ):
        yield f"The output of verify is in {outcome.log}"
    if outcome.commit:
        total = len(outcome.merged) + len(outcome.rejected) + len(outcome.unfinished)
        result = f"{outcome.branch} at {short(outcome.commit)}"
        yield f"Merged {len(outcome.merged)} of {counted(total, 'scope')} into {result}: {', '.join(_traits(outcome))}."
    else:
        yield "Nothing was merged."
    if outcome.error:
        yield outcome.error


def _left_out(outcome: RunIntegrated) -> Iterator[str]:
    """One line for each reason, since `--approved` leaves many out for the same one."""
    by_reason: dict[str, list[str]] = {}
    for rejection in outcome.rejected:
        by_reason.setdefault(one_line(rejection.reason, 500), []).append(rejection.id)
    for reason, names in by_reason.items():
        if len(names) == 1:
            yield f"{names[0]} was not merged: {reason}"
        else:
            yield f"{listed(names)} were not merged, each for this reason: {reason}"


def _traits(outcome: RunIntegrated) -> Iterator[str]:
    if outcome.verified:
        yield "verified"
    else:
        yield "unverified"
    if outcome.pushed:
        yield "pushed"
    else:
        yield "local"
    if outcome.repaired:
        yield f"{len(outcome.repaired)} of them after a retry"
