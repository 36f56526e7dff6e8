"""The processes that hold a worktree each, and make one attempt after another."""
