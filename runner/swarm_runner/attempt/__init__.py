"""One attempt at one scope, from checkout to push. Start reading in `run.py`."""
