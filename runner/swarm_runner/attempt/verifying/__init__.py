"""Runs the verify commands, and tells a failure of the work from a flaky test or one that failed before."""
