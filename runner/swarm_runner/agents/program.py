"""Any program, given with `--agent-cmd`. The end of its stdout is its summary."""

from collections.abc import Iterator, Sequence

from swarm_runner.adapter import Activity, Call, Command, Event
from swarm_runner.system.output import Excerpt


class Program:
    login = ""

    def __init__(self, argv: Sequence[str]) -> None:
        self.program = argv[0]
        self.stdout = Excerpt(head=4000, tail=28000)
        self._argv = argv

    def command(self, call: Call) -> Command:
        return Command(self._argv, {"SWARM_AGENT_MODEL": call.model})

    def read(self, line: str, *, stderr: bool) -> Iterator[Event]:
        if not stderr:
            self.stdout.add(line + "\n")
        yield Activity(line)
