"""How long a command that follows a forge waits between its passes."""

_SHORTEST_SECONDS = 1
_LONGEST_SECONDS = 60
_SECONDS_FOR_EACH_REQUEST = 10
"""A pass makes about six calls for each request, and GitHub allows 5,000 an hour."""
_GROWTH = 1.5


class Pace:
    """The pauses between passes: short after a change, since people tend to answer soon, and then ever longer."""

    def __init__(self) -> None:
        self._pause: float = _SHORTEST_SECONDS

    def hurry(self) -> None:
        self._pause = _SHORTEST_SECONDS

    def next_pause(self, open_requests: int) -> float:
        pause = max(self._pause, _SHORTEST_SECONDS * open_requests)
        self._pause = min(pause * _GROWTH, max(_LONGEST_SECONDS, _SECONDS_FOR_EACH_REQUEST * open_requests))
        return pause
