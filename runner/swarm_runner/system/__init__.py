"""Files, processes, signals and output: what the runner needs of the operating system."""
