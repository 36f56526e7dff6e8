class SwarmError(Exception):
    """Bad usage, input or environment. The message names the cause and the fix."""
