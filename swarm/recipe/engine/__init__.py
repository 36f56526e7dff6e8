"""Runs the steps of a bound recipe."""
