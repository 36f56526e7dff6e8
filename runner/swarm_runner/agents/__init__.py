"""Private. Runs an agent's turn, and holds the adapters that ship with swarm."""

__all__: list[str] = []
