"""Private. Reads tasks from files that tools write, and from issue trackers."""

__all__: list[str] = []
