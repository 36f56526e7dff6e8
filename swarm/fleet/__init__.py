"""Private. Runs attempts on other machines, as Temporal's standalone activities. Needs the extra `fleet`."""

__all__: list[str] = []
