"""The user's own secrets: those in the environment, and those in the files that `copy` and `link` give a worktree."""

import io
import os
import re
from collections.abc import Iterator, Mapping
from itertools import islice
from pathlib import Path

from dotenv.parser import parse_stream

from swarm_runner.model import Provision
from swarm_runner.system.masking import MIN_LENGTH, looks_secret, passwords_in_urls
from swarm_runner.system.token_shapes import has_random_part
from swarm_runner.worktree.copy_files import matches
from swarm_runner.worktree.env_files import is_env_file
from swarm_runner.worktree.left_out import beginning_of

_MOST_ENTRIES_OF_A_FOLDER = 2000
_NAMED_FOR_SECRETS = re.compile(r"secret|credential|\.key$", re.IGNORECASE)
_ASSIGNMENT = re.compile(r"""([\w.-]+)['"]?\s*(?::|=>?)\s*(?:"([^"\n]+)"|'([^'\n]+)'|([^\s"'#,;]+))""")
_NAMES_A_SECRET = re.compile(r"(PASS(W(OR)?D|PHRASE)?|_PWD|SECRET|TOKEN|KEY|SALT)S?$", re.IGNORECASE)
_EVERYDAY_WORDS = re.compile(
    r"password|pass|secret|postgres(ql)?|mysql|mariadb|redis|admin|root|default|local(host)?|dev(elopment)?"
    r"|test(ing)?|token|key|my|super|app|api|db|user|guest|django|docker|minio|[-_ ]|123\d*",
    re.IGNORECASE,
)
_PLACEHOLDER = re.compile(
    r"^(.)\1+$|^[~.]*/|^[$<{]|change[-_ ]?(me|this|it)|example|placeholder|dummy|your[-_]|not[-_ a]*(secret|real)|xxxx",
    re.IGNORECASE,
)


def known_secrets(checkout: Path, spec: Provision, env: Mapping[str, str] = os.environ) -> dict[str, str]:
    """The secret values, with their names. Placeholders and ordinary settings are none, as any code may repeat them."""
    named = [(name, value) for name, value in env.items() if looks_secret(name, value)]
    for file in _files(checkout, spec):
        named += _values_in(file)
    return {secret: name for name, value in named for secret in _secrets_in(name, value)}


def _secrets_in(name: str, value: str) -> Iterator[str]:
    passwords = list(passwords_in_urls(value))
    lines = [line.strip() for line in value.splitlines()]
    if passwords:
        lines = passwords
    elif len(lines) > 1 or not _NAMES_A_SECRET.search(name):
        lines = list(filter(has_random_part, lines))
    yield from (line for line in lines if len(line) >= MIN_LENGTH and not _is_placeholder(line))


def _is_placeholder(value: str) -> bool:
    if has_random_part(value):
        return False
    return _PLACEHOLDER.search(value) is not None or not _EVERYDAY_WORDS.sub("", value)


def _files(checkout: Path, spec: Provision) -> Iterator[Path]:
    """Of a folder, which may hold packages or data, only the files that are named for secrets count."""
    for name in matches(checkout, [*spec.copied, *spec.linked]):
        entry = checkout / name
        if entry.is_dir():
            inside = islice(entry.rglob("*"), _MOST_ENTRIES_OF_A_FOLDER)
            own = (file for file in inside if not {"node_modules", "site-packages"} & set(file.parts))
            yield from (file for file in own if is_env_file(file) or _NAMED_FOR_SECRETS.search(f"{name}/{file.name}"))
        else:
            yield entry


def _values_in(file: Path) -> Iterator[tuple[str, str]]:
    text = beginning_of(file.resolve())
    if is_env_file(file):
        yield from ((each.key, each.value) for each in parse_stream(io.StringIO(text)) if each.key and each.value)
    elif "\0" not in text:
        yield from ((name, "".join(value)) for name, *value in _ASSIGNMENT.findall(text))
        # A key may be all that a file or a line holds.
        yield from ((file.name, line) for line in re.findall(r"^[\w+/=.-]+(?=\r?$)", text, re.MULTILINE))
