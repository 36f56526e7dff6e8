"""Private. Runs attempts on other machines, as Temporal's standalone activities. Needs the extra `fleet`.

An attempt passes through these modules, and its progress and result come back the same way:

    on the coordinator                              on a worker
    crew -> relay -> gateway   --- Temporal --->    worker -> slots -> slot -> run_attempt

`protocol` has the payloads. Commits do not go through Temporal: `transport` moves them through the git remote.
"""

__all__: list[str] = []
