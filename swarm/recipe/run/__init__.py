"""A recipe as a stored run, which can wait, sleep and resume."""
