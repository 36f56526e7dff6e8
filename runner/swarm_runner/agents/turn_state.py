"""Folds an adapter's events into what is known of a turn."""

from collections.abc import Callable

from swarm_runner.adapter import Activity, Event, Failed, FinalText, Started, Used
from swarm_runner.model import Usage
from swarm_runner.system.output import Excerpt, one_line


class Hearing:
    def __init__(self, earlier: Usage, on_line: Callable[[str], None], on_usage: Callable[[Usage], None]) -> None:
        """`earlier` is what the conversation had used before this turn."""
        self._earlier, self._on_line, self._on_usage = earlier, on_line, on_usage
        self.conversation: str | None = None
        self.text = ""
        self.usage = Usage()
        self.failed: Failed | None = None
        self.output = Excerpt(head=1000, tail=4000)

    def take(self, event: Event) -> None:
        match event:
            case Started():
                self.conversation = event.conversation
            case Activity():
                self._show(event.text)
            case FinalText():
                if event.text.strip() and event.text != self.text:
                    self.text = event.text
                    self._show(event.text)
                self.failed = None
            case Used():
                self._count(event)
            case Failed():
                self._show(one_line(event.message, 1000))
                if not (self.failed and self.failed.end_now):  # ending the CLI makes it report other errors
                    self.failed = event

    def _show(self, text: str) -> None:
        for line in text.splitlines() or [""]:
            self.output.add(line + "\n")
            self._on_line(line)

    def _count(self, used: Used) -> None:
        figures = {name: value for name in Usage.model_fields if (value := getattr(used, name)) is not None}
        if used.covers == "step":
            self.usage += Usage(**figures)
        else:
            for name, total in figures.items() if used.covers == "conversation" else ():
                before = getattr(self._earlier, name) or 0
                # A total below the earlier one means that the CLI began to count again.
                figures[name] = total - before if total >= before else total
            self.usage = Usage(**self.usage.model_dump() | figures)
        self._on_usage(self.usage)
