"""Private. Starts, drives, steers and reads runs of either kind: a backlog or a recipe."""
