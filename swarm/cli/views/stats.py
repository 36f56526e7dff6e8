"""Where a run's time went, and what its merge queue took."""

from swarm.cli.common import Cell, say, show_table
from swarm.cli.views.merge_queue import describe_queue
from swarm.cli.views.words import counted, duration
from swarm.coordinator.state.queue_facts import QueueFacts
from swarm.coordinator.state.stats import Suites, TimeSpent
from swarm_runner.system.output import listed

_MOST_SCOPES = 10
_BAR_WIDTH = 30


def show_time(spent: TimeSpent) -> None:
    total = sum(spent.seconds.values())
    say(f"Run {spent.run} took {duration(spent.wall_seconds)}, and {duration(total)} of its actors' time:\n")
    show_table((), [_share_row(kind, seconds, total) for kind, seconds in spent.seconds.items()])

    slowest = spent.scopes[:_MOST_SCOPES]
    if slowest:
        kinds = list(slowest[0].seconds)
        rows = [[scope.id, *map(duration, scope.seconds.values())] for scope in slowest]
        say()
        show_table(("Slowest", *kinds), rows)


def show_suites(suites: Suites) -> None:
    if suites.whole or suites.quick:
        whole = f"{counted(suites.whole, 'whole suite')}, {suites.whole_for_each_task:g} for each task"
        say(f"\nVerify ran {whole}, and {counted(suites.quick, 'quick check')}.")


def show_queue(facts: QueueFacts) -> None:
    say(f"\nMerge queue of {facts.branch}: {describe_queue(facts)}.")
    if facts.queue:
        say(f"Queued: {listed(facts.queue, _MOST_SCOPES)}")
    if facts.mends:
        most_first = sorted(facts.mends, key=lambda scope: facts.mends[scope], reverse=True)
        say(f"Retries: {listed([f'{scope} ({facts.mends[scope]})' for scope in most_first], _MOST_SCOPES)}")


def _share_row(kind: str, seconds: float, total: float) -> list[Cell]:
    share = seconds / (total or 1)
    bar = "█" * round(share * _BAR_WIDTH)
    return [kind, duration(seconds), f"{share:4.0%}", (bar, "cyan")]
