"""Worktrees: handing them out, making them ready, and saving what is left in them."""
