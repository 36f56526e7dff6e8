"""A bad night: `python benchmarks/soak.py [--tasks 60] [--seed 0]`. Exits 1 if swarm does not get through it.

Real Claude Code, Codex and Copilot (over ACP) share a backlog. Each has a scripted model that goes through an outage, a
rate limit and dropped streams, and Codex's login expires once. Start it through `tests/agents/offline.sh`.
"""

import argparse
import json
import random
import sys
import threading
import time
from collections import Counter
from contextlib import ExitStack
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))

from support.mock_model import TOKENS_IN, TOKENS_OUT, MockModel, tool_results
from support.project import throwaway_project
from support.real_agents import configure
from support.runs import backlog

AGENTS = ("claude", "codex", "copilot")
FAULTS = {"outage": {"status": 529}, "limit": {"status": 429}, "dropped streams": {"cut": True}}
EXPIRED_LOGIN = {"status": 401, "message": "Your token has expired."}
BLIP_CHANCE = 0.05
WORK = {"shell": 'echo done > "$SWARM_SCOPE.txt" && echo written-$((6 * 7))'}
SETTINGS = """
agents = 3
retry = 1
limit_backoff = "1s"
verify = 'test -e "$SWARM_SCOPE.txt"'
[hooks]
"provider.limited" = 'cat >> "$SCRATCH/pauses"'
"""


class TroubledModel(MockModel):
    """Each fault lasts until swarm pauses the agent, so that the CLI's own retries cannot hide it."""

    def __init__(self, agent, pauses_file, tasks, chance):
        super().__init__(retry_after=1)
        self._agent = agent
        self._pauses_file = pauses_file
        self._chance = chance
        self._choosing = threading.Lock()
        # A task takes two replies. Each fault begins after some number of them.
        starts = sorted(chance.sample(range(1, 2 * tasks - 1), len(FAULTS)))
        self._planned = list(zip(starts, chance.sample(list(FAULTS), len(FAULTS)), strict=True))
        self._fault = None
        self._pauses_before_fault = 0
        self.login_expires_at = None
        self.injected = Counter()

    def step_for(self, body):
        with self._choosing:
            if self.login_expires_at is not None and self.replies >= self.login_expires_at:
                self.injected["expired login"] = 1
                return EXPIRED_LOGIN
            if fault := self._current_fault():
                return FAULTS[fault]
            if self._chance.random() < BLIP_CHANCE:
                self.injected["single dropped stream"] += 1
                return {"cut": True}
        if "written-42" in json.dumps(tool_results(body)):
            return {"text": "Written."}
        return WORK

    def _current_fault(self):
        if self._fault and self._pauses() > self._pauses_before_fault:
            self._fault = None
        elif not self._fault and self._planned and self.replies >= self._planned[0][0]:
            _, self._fault = self._planned.pop(0)
            self._pauses_before_fault = self._pauses()
            self.injected[self._fault] += 1
        return self._fault

    def _pauses(self):
        return self._pauses_file.read_text().count(f'"provider": "{self._agent}"')


def soak(project, tasks, seed):
    """Prints what happened, and returns the promises that broke."""
    pauses_file = project.scratch / "pauses"
    pauses_file.touch()
    project.write({"swarm.toml": SETTINGS + "".join(f'[roles.{name}]\nagent = "{name}"\n' for name in AGENTS)})
    path = backlog(project, *(f"T-{number}; Role: {AGENTS[number % len(AGENTS)]}" for number in range(tasks)))
    each = tasks // len(AGENTS)

    with ExitStack() as servers:
        models = {}
        env = {}
        for name in AGENTS:
            model = TroubledModel(name, pauses_file, each, random.Random(f"{seed} {name}"))
            models[name] = servers.enter_context(model)
            env |= configure(name, model.url)
        models["codex"].login_expires_at = each + 1
        stopped = project.json("run", path, "--run-id", "soak", env=env, code=None)
        models["codex"].login_expires_at = None
        resumed = project.json("resume", "soak", env=env, code=None)

    events = project.json("events")["events"]
    results = [event["data"]["result"] for event in events if event["type"] == "attempt.ended"]
    broken = check_run(stopped, resumed)
    print("| Agent | Injected | Attempts ended | Tokens served | Tokens reported |\n|---|---|---|---|---|")
    for place, (name, model) in enumerate(models.items()):
        own = [result for result in results if int(result["scope"].removeprefix("t-")) % len(AGENTS) == place]
        broken += check_agent(name, model, own)
    served = sum(model.replies for model in models.values()) * (TOKENS_IN + TOKENS_OUT)
    if resumed["cost"]["input_tokens"] + resumed["cost"]["output_tokens"] != served:
        broken.append(f"The models served {served:,} tokens, and the run's summary says {resumed['cost']}.")
    if project.processes():
        broken.append("Processes were left running.")
    return broken


def check_run(stopped, resumed):
    broken = []
    if "codex login" not in (stopped["error"] or ""):
        broken.append(f"The run did not stop for the login: {stopped['status']}, {stopped['error']}")
    for scope in resumed["scopes"]:
        if scope["status"] != "done" or scope["attempts"] != 1:
            broken.append(f"{scope['id']} is {scope['status']} after {scope['attempts']} attempts: {scope['error']}")
    return broken


def check_agent(name, model, results):
    usages = [result["usage"] for result in results if result["usage"]]
    reported = sum((usage["input_tokens"] or 0) + (usage["output_tokens"] or 0) for usage in usages)
    served = model.replies * (TOKENS_IN + TOKENS_OUT)
    endings = Counter(result["failure"] or "done" for result in results)
    print(f"| {name} | {listed(model.injected)} | {listed(endings)} | {served:,} | {reported:,} |")

    broken = [f"{name} never met this fault: {fault}." for fault in FAULTS if not model.injected[fault]]
    if reported != served:
        broken.append(f"{name} was served {served:,} tokens, and swarm reports {reported:,}.")
    return broken


def listed(counts):
    return ", ".join(f"{count} {what}" for what, count in sorted(counts.items()))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tasks", type=int, default=60, help="at least 12")
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    began = time.monotonic()
    with throwaway_project() as project:
        broken = soak(project, options.tasks, options.seed)
    print(*broken, f"{options.tasks} tasks in {time.monotonic() - began:.0f} s", sep="\n")
    sys.exit(bool(broken))


if __name__ == "__main__":
    main()
