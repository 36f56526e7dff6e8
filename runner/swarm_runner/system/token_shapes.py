"""Finds tokens of a well-known shape, such as GitHub's or Stripe's, through kingfisher. It never goes online."""

import json
import os
import re
import subprocess
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

import kingfisher  # type: ignore[import-untyped]

from swarm_runner.errors import SwarmError
from swarm_runner.locations import swarm_home
from swarm_runner.system.output import one_line

_OFFLINE = ("--no-validate", "--no-update-check")
# Without --no-ignore, an agent could wave a token through with a comment.
_OPTIONS = ("--quiet", "--format=jsonl", "--jobs=1", "--no-dedup", "--no-ignore", "--no-extract-archives")
_EXIT_CODES = (0, 200)
_GUESSING_RULES = re.compile(r"generic|private-key|curl-auth|kubernetes-secret|^jwt|hashicorp-tf-password")
"""These go by a name or a place and not by a shape, or fit what tests are full of."""
_AWS_KEY_ID = re.compile(r"\b(?:AKIA|ASIA)[A-Z2-7]{16}\b(?<!EXAMPLE)")
"""kingfisher reports one only together with its secret."""
_LONG_WORD = re.compile(r"[A-Za-z0-9+_-]{16,}")
_CHECKSUM = re.compile(r"[0-9a-f-]+")
_SPEAKS_OF_A_SECRET = re.compile(r"key|token|secret|passw|auth|api", re.IGNORECASE)


class Token(NamedTuple):
    kind: str
    value: str


class TokenFinder:
    def __init__(self) -> None:
        self._seen: dict[str, list[Token]] = {}

    def find(self, texts: Mapping[str, str]) -> dict[str, list[Token]]:
        """Starting kingfisher takes half a second, so it gets only the texts that have something random in them."""
        unseen = [text for text in set(texts.values()) if text not in self._seen and _may_hold_a_token(text)]
        if unseen:
            self._seen |= {text: [Token("aws-access-key", id) for id in _AWS_KEY_ID.findall(text)] for text in unseen}
            for text, token in _scan(unseen):
                self._seen[text].append(token)
        return {place: self._seen[text] for place, text in texts.items() if text in self._seen}


def has_random_part(text: str) -> bool:
    return any(map(_is_random, _LONG_WORD.findall(text)))


def _is_random(word: str) -> bool:
    """A name in a program has few digits among its letters, and few capitals among its small ones."""
    numbers = len(re.findall(r"[A-Za-z]\d|\d[A-Za-z]", word))
    case_changes = len(re.findall(r"[a-z][A-Z]", word))
    return numbers >= 3 or case_changes >= len(word) / 6


def _may_hold_a_token(text: str) -> bool:
    for line in text.split("\n"):
        for word in filter(_is_random, _LONG_WORD.findall(line)):
            if not _CHECKSUM.fullmatch(word) or _SPEAKS_OF_A_SECRET.search(line):
                return True
    return _AWS_KEY_ID.search(text) is not None


def _scan(texts: Sequence[str]) -> Iterator[tuple[str, Token]]:
    with tempfile.TemporaryDirectory() as folder:
        for number, text in enumerate(texts):
            Path(folder, str(number)).write_bytes(os.fsencode(text))
        rules = f"--rule-cache-dir={swarm_home() / 'token-rules'}"
        argv = [kingfisher.get_binary_path(), "scan", folder, *_OFFLINE, *_OPTIONS, rules]
        done = subprocess.run(argv, cwd=folder, env={"HOME": folder}, stdin=subprocess.DEVNULL, capture_output=True)
    if done.returncode not in _EXIT_CODES:
        reason = one_line(done.stderr.decode(errors="replace")) or f"exit {done.returncode}"
        raise SwarmError(f"The search for secrets failed ({reason}), so nothing is pushed: reinstall kingfisher-bin.")
    for report in map(json.loads, done.stdout.splitlines()):
        if "finding" in report and not _GUESSING_RULES.search(report["rule"]["name"]):
            finding = report["finding"]
            yield texts[int(Path(finding["path"]).name)], Token(report["rule"]["name"], finding["snippet"])
