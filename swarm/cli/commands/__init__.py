"""One module for each group of commands. `swarm.cli.main` loads only the one that is used."""
