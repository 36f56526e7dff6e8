"""Private. The project and the scripted agent of `swarm demo`."""

__all__: list[str] = []
