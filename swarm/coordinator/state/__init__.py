"""The events of a backlog run, and the state that they add up to."""
