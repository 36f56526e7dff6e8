"""Private. Works out how a project is built and tested, and whether swarm can run on it."""

__all__: list[str] = []
