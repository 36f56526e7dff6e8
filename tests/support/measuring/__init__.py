"""What `make test` measures about the suite itself: which commands it runs, and which lines."""
