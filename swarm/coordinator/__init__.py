"""Private. Runs a plan: the state of a run, its scheduler and its actors."""

__all__: list[str] = []
