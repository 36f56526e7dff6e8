"""Forges on loopback: a real Gitea, and stand-ins for GitHub and GitLab."""

from pathlib import Path

TOOLS = Path(__file__).parents[3] / ".forge" / "bin"
"""Where tests/forge/install.sh puts gitea and gh."""
