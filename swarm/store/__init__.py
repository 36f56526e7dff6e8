"""Private. The SQLite database that every process of a repository shares."""

__all__: list[str] = []
