"""Private. Reads tasks from Markdown."""

__all__: list[str] = []
