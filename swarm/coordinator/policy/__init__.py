"""Pure functions from a run's state to its next events. Nothing here touches a process, a file or a clock."""
