"""Random plans, for property tests."""

from hypothesis import assume

from swarm.plan.overlap import link_overlaps
from swarm.plan.scope import Scope
from swarm.plan.validate import InvalidPlan, validate
from swarm.settings.model import Settings

ZONES = ["a.py", "b.py", "c.py", "lib/", "lib/x.py", "lib/*.md", "docs/y.md"]


def random_plan(chance, policies):
    names = [f"s{number}" for number in range(chance.randint(1, 14))]
    scopes, stage = [], 0
    for place, name in enumerate(names):
        needs = chance.sample(names[:place], min(place, chance.choice([0, 0, 1, 2])))
        stage += chance.random() < 0.1
        policy = {
            "stage": stage,
            "critical": chance.random() < 0.1,
            "final": chance.random() < 0.03,
            "backoff": chance.choice([None, 3]),
            "needs": chance.choice(["success", "success", "completion"]),
            "on_failure": chance.choice(names) if chance.random() < 0.07 else None,
        }
        zone = tuple(chance.sample(ZONES, chance.randint(0, 2)))
        priority = chance.randint(-2, 2)
        scopes.append(
            Scope(name, zone=zone, depends_on=tuple(needs), priority=priority, **(policy if policies else {}))
        )
    chance.shuffle(scopes)
    scopes = link_overlaps(scopes, ())
    try:
        validate(scopes, Settings())
    except InvalidPlan:
        assume(False)
    return scopes
