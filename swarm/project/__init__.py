"""Private. Works out how a project is built and tested, and whether swarm can run on it.

`swarm init` goes through these modules in order:

    discovery      finds the projects in the repository, and asks `toolchains` for guesses about each
    proof          tries one guess in a worktree: verify has to pass, and to fail when files are spoilt
    choice         takes each project's first guess that holds, and joins them into one `setup` and one `verify`
    settings_file  writes swarm.toml

`doctor` puts the settings that the user has to the same proof.
"""

__all__: list[str] = []
