"""What stands in a standing run's way now. Unlike a warning, it is no longer shown once a pass has not met it."""

from swarm.coordinator.loop.ledger import Ledger
from swarm.coordinator.state.events import ConcernsListed

_MOST_LISTED = 50


class Concerns:
    """The concerns that one thread has met in its pass."""

    def __init__(self, ledger: Ledger, source: str) -> None:
        self._ledger = ledger
        self._source = source
        self._met: list[str] = []

    def add(self, text: str) -> None:
        self._met.append(text)

    def end_pass(self) -> None:
        texts = list(dict.fromkeys(self._met))[:_MOST_LISTED]
        self._met = []
        before = self._ledger.state.concerns.get(self._source, [])
        if texts != before:
            new = [text for text in texts if text not in before]
            with self._ledger.transaction():
                self._ledger.record([ConcernsListed(source=self._source, texts=texts, new=new)])
