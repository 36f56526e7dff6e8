"""Private. Puts finished runs away, deletes them, and moves them between repositories."""

__all__: list[str] = []
