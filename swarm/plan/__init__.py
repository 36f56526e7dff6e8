"""Private. Turns tasks into scopes with zones and an order."""

__all__: list[str] = []
