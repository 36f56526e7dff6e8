"""Private. What the formats of tools and trackers share: JSON and YAML records, rows of cells, and issues."""

__all__: list[str] = []
