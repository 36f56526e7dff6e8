import pytest

from swarm.plan.scope import Scope
from swarm.plan.validate import cautions, validate
from swarm.settings.model import Settings
from swarm_runner.errors import SwarmError

REFUSED = {
    "a -> b -> c -> a": [Scope("a", depends_on=("b",)), Scope("b", after=("c",)), Scope("c", depends_on=("a",))],
    "a -> a": [Scope("a", depends_on=("a",))],
    "2 scopes have the id a": [Scope("a"), Scope("a")],
    "z in depends_on": [Scope("a", depends_on=("z",))],
    "z as on_failure": [Scope("a", on_failure="z")],
    "wizard": [Scope("a", role="wizard")],
    "until stage 1 ends": [Scope("a", stage=1, depends_on=("b",)), Scope("b", stage=2)],
    "of both a and b": [Scope("a", on_failure="c"), Scope("b", on_failure="c"), Scope("c")],
    "in another stage": [Scope("a", on_failure="b"), Scope("b", stage=1)],
    "depends on its success": [Scope("a", on_failure="b"), Scope("b", depends_on=("a",))],
    "b -> c -> b": [Scope("a", on_failure="b"), Scope("b", depends_on=("c",)), Scope("c", depends_on=("a",))],
    "a -> b -> a": [Scope("a", on_failure="b"), Scope("b", on_failure="a")],
    "waits for its source": [Scope("a", on_failure="a")],
    "both critical": [Scope("a", critical=True), Scope("b", critical=True)],
    "both final": [Scope("a", final=True), Scope("b", final=True)],
}


@pytest.mark.parametrize("message", REFUSED)
def test_what_could_deadlock_or_race_is_refused(message):
    with pytest.raises(SwarmError, match=message):
        validate(REFUSED[message], Settings())


def test_the_same_policies_pass_once_they_are_ordered():
    scopes = [
        Scope("a", critical=True, on_failure="b", role="reviewer"),
        Scope("b", critical=True, depends_on=("a",), needs="completion"),
        Scope("c", depends_on=("a",)),
        Scope("d", critical=True, after=("c",)),
        Scope("e", critical=True, priority=1, final=True),
        Scope("f", critical=True, stage=1, depends_on=("e",)),
    ]
    validate(scopes, Settings(roles={"reviewer": {}}))
    assert list(cautions(scopes)) == ["f waits for e, which is final: once that succeeds, f will not start."]


def test_all_problems_are_listed_at_once():
    with pytest.raises(SwarmError, match=r"(?s)30 problems.*s19 has z.*10 more"):
        validate([Scope(f"s{n}", after=("z",)) for n in range(30)], Settings())
