"""A recipe run's state, folded from its events.

step.started   {step}
step.waiting   {step, addresses, message, signal, child, until, expires}: what would end the wait
step.ended     {step, status, code, stdout, stderr, error}
step.retrying  {step, node}: the node with that number starts over
child.spawned  {step, child}
"""

from collections import Counter
from typing import Any

from swarm.recipe.format.steps import Step
from swarm.store import events
from swarm.store.database import Store
from swarm.store.events import Entry

Json = dict[str, Any]


def config_of(store: Store, run: str) -> Json:
    return next(events.read(store, run, types=["run.created"])).data


class Journal:
    def __init__(self, store: Store, run: str) -> None:
        self.store, self.run = store, run
        self.config = config_of(store, run)
        self.root = Step.from_json(self.config["steps"])
        self.nodes = list(self.root.walk())
        self.endings: dict[str, Json] = {}
        self.active: set[str] = set()
        self.waits: dict[str, Json] = {}
        self.tries: Counter[str] = Counter()
        self.retries: Counter[int] = Counter()
        self.end: Entry | None = None
        self.asleep: Entry | None = None
        for event in events.read(store, run):
            self._apply(event)

    def record(self, kind: str, **data: Any) -> None:
        self._apply(*events.append(self.store, self.run, Entry(kind, data)))

    def _apply(self, event: Entry) -> None:
        step = event.data.get("step", "")
        match event.type:
            case "step.started":
                self.active.add(step)
                self.endings.pop(step, None)
                self.tries[step] += 1
            case "step.waiting":
                self.waits[step] = event.data
                self.endings.pop(step, None)
                self.tries[step] += 1
            case "step.ended":
                self.active.discard(step)
                self.waits.pop(step, None)
                self.endings[step] = event.data
            case "step.retrying":
                self._start_over(event.data["node"])
            case "run.suspended":
                self.asleep = event
            case "run.ended":
                self.end, self.asleep = event, None
            case "run.started":
                if self.end:
                    self._forget_failures()
                self.active.clear()
                self.end = self.asleep = None

    def _start_over(self, node: int) -> None:
        self.retries[node] += 1
        for number, inner in enumerate(self.nodes[node].walk(), node):
            if number != node:
                self.retries.pop(number, None)
            if not inner.children:
                self.endings.pop(inner.id, None)

    def _forget_failures(self) -> None:
        """A run that is resumed after its end gives all that did not succeed a fresh set of tries."""
        main = {leaf.id for leaf in self.root.leaves(recovery=False)}
        self.endings = {step: end for step, end in self.endings.items() if step in main and end["status"] == "done"}
        self.retries.clear()
        self.waits.clear()
