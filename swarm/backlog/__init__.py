"""Private. Reads tasks from backlogs as people keep them, and writes results back."""

__all__: list[str] = []
