"""Says why a turn failed: the kind of failure for the coordinator, and a sentence for the user."""

from swarm_runner.adapter import Failed
from swarm_runner.agents.provider_errors import names_unknown_model
from swarm_runner.agents.watchdog import Limits, Verdict
from swarm_runner.model import Failure
from swarm_runner.system.output import one_line
from swarm_runner.system.process import Exit


def explain(name: str, login: str, cause: Verdict | Exit, limits: Limits) -> tuple[Failure, str]:
    match cause:
        case Failed():
            return _explain_report(name, login, cause)
        case "timeout":
            return "timeout", f"{name} was ended after {limits.timeout:g} s (timeout)."
        case "stall":
            return "stall", f"{name} was ended after {limits.stall_timeout:g} s of silence (stall_timeout)."
        case "budget":
            return "budget", f"{name} was ended at its budget."
        case "stopped":
            return "stopped", f"{name} was stopped."
    return "crash", f"{name} {cause}."


def _explain_report(name: str, login: str, failed: Failed) -> tuple[Failure, str]:
    said = one_line(failed.message, 300).rstrip(".")
    # An adapter may report a model that does not exist as one that cannot be reached.
    if failed.kind == "unknown_model" or (failed.kind == "model" and names_unknown_model(said)):
        return "unknown_model", f"{name} cannot use its model ({said}): check the model's name."
    match failed.kind:
        case "auth":
            return "auth", f"The credentials of {name} were refused ({said}): {login}, then `swarm resume`."
        case "credit":
            fix = "add credit or check its billing, then `swarm resume`"
            return "auth", f"The account of {name} cannot pay ({said}): {fix}."
        case "rate_limit":
            return "rate_limit", f"{name} met a rate or usage limit ({said})."
        case "model":
            return "model", f"{name} cannot reach its model ({said})."
        case "budget":
            return "budget", f"{name} was ended at its budget."
    return "crash", f"{name} failed: {said}."
