"""Private. Settings, their layers and their roles."""

__all__: list[str] = []
