"""Private. The dashboard, the Runs API and the MCP server, which need the extra `serve`."""

__all__: list[str] = []
