"""Private. Messages between people, runs and actors, and the waking of runs that wait for them."""

__all__: list[str] = []
