"""How long a plan will spend in verify."""

from swarm.cli.views.words import duration
from swarm.project.timing import Estimate


def describe_estimate(estimate: Estimate) -> str:
    total = duration(estimate.most_seconds)
    if estimate.least_seconds < estimate.most_seconds:
        total = f"{duration(estimate.least_seconds)} to {total}"
    text = f"Verify takes {duration(estimate.seconds_each)} here. If nothing fails, expect {total} of it in all."
    if estimate.evidence_seconds:
        text += f" With no quick check, evidence adds up to {duration(estimate.evidence_seconds)}."
    return text
