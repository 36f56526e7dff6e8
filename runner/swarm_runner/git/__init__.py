"""Calls git as a program, and the plumbing that is built on it."""

from swarm_runner.git.command import Completed, Git, GitError

__all__ = ["Completed", "Git", "GitError"]
