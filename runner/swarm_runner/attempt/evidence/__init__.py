"""Shows whether verify checks a change, by running it on variations of the commit."""
