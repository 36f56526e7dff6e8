"""Tells whether a file is JSON or TOML, which a merge that keeps both sides' lines is likely to break."""

import json
import tomllib
from contextlib import suppress


def is_structured(text: str) -> bool:
    """Whether it is a well-formed JSON object or TOML document, and not an empty one."""
    with suppress(ValueError, RecursionError):
        document = json.loads(text, object_pairs_hook=_without_repeated_keys)
        return isinstance(document, dict) and bool(document)
    with suppress(ValueError, RecursionError):
        return bool(tomllib.loads(text))
    return False


def _without_repeated_keys(pairs: list[tuple[str, object]]) -> dict[str, object]:
    """Python would take the last of them, though two entries have run into each other."""
    members = dict(pairs)
    if len(members) < len(pairs):
        raise ValueError("a key is repeated")
    return members
