"""The Runs API: a durable queue of turns in conversations with agents, and the runners that take them.

A *session* is one conversation. A *turn* is one prompt and its answer. The API calls a turn a "run", a word that the
rest of swarm uses for something else.

    client_routes, session_routes    what clients call       runner_routes    what runners call
    dispatch                         holds the long polls    queue            the rules of a turn's life
    turns, sessions, runners         the three tables        runner           swarm's own runner, a client of all this
"""
