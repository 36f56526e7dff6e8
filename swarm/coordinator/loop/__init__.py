"""The coordinator's loop. Start reading in `main.py`."""
