"""Makes verify what the project's CI checks: `workflows` and `sources` find lint, format and type checks, `tools`
installs them, and `trial` keeps those that pass."""
