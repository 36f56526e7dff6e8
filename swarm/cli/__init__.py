"""Private. The command line: parse, call, render."""

__all__: list[str] = []
