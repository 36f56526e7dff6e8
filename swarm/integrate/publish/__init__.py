"""Reports and pull requests."""
