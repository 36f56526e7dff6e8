"""Private. Loads and runs recipes."""

__all__: list[str] = []
