"""Reads a recipe, checks it, and binds its arguments."""
