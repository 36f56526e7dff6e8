"""What happens before an agent starts: checks, the new run, and each assignment."""
