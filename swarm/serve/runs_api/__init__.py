"""The Runs API: a durable queue of turns in conversations with agents, and the runners that take them."""
