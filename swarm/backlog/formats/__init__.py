"""Private. One module for each format of backlog, each with a `FORMAT`. `registry` lists them."""

__all__: list[str] = []
