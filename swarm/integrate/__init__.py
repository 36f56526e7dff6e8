"""Private. Reviews a run's branches, merges them into one green branch, and publishes them."""

__all__: list[str] = []
