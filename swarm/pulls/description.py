"""Opens a request or brings its text up to date, keeping whatever people have written in it.

swarm's part of a description lies between two HTML comments, and the journal has every version of it.
"""

import difflib
import hashlib
import os
import re
from collections.abc import Sequence
from dataclasses import replace

from swarm.forge.model import NewRequest
from swarm.forge.sanitizing import sanitize
from swarm.pulls.journal import Text
from swarm.pulls.model import Pull, PullSession
from swarm_runner.system.masking import Masker
from swarm_runner.system.output import excerpt, listed, one_line

_END = "<!-- swarm: end -->"
_SECTION = re.compile(rf"<!-- swarm: start (?P<digest>\w+) -->\n(?P<text>.*?)\n?{_END}", re.DOTALL)


def for_forge(text: str) -> str:
    """Text of a backlog or an agent, fit to be published: it holds no secret, and gives the forge no command."""
    return sanitize(Masker(os.environ)(text)).replace("<!-- swarm", "<!- - swarm")


def write_request(session: PullSession, pull: Pull, title: str, text: str, closes: Sequence[str]) -> None:
    """Opens or edits the request, and points it at `pull.base`. Makes no call if all is as it should be."""
    destination = session.destination
    # GitHub takes 65,536 characters. The closing lines come early, where no cut or open code fence can spoil them.
    lead, _, rest = excerpt(text.strip(), 45_000, 10_000).partition("\n\n")
    closing = "\n".join(f"Closes {issue}" for issue in closes)
    paragraphs = [lead, closing, rest]
    if re.search("```|~~~", lead):
        paragraphs = [closing, lead, rest]
    section = "\n\n".join(filter(None, paragraphs))
    wanted = Text(head=pull.head, title=one_line(for_forge(one_line(title, 230)), 240), section=section)

    earlier = session.journal.texts(pull.head)
    session.journal.note_text(wanted)
    request = pull.request
    if request is None:
        body = _marked(section)
        new = NewRequest(destination.source.name, pull.head, pull.base, wanted["title"], body, session.options.draft)
        session.journal.note_awake(destination.project.url, pull.head)  # the answer may get lost
        pull.request = destination.forge.create_request(new)
        session.on_progress(f"Opened {pull.request.url} for {pull.id}.")
    else:
        new_title = None
        if request.title != wanted["title"] and request.title in [text["title"] for text in earlier]:
            new_title = wanted["title"]
        if point_at(session, pull, pull.base):
            pull.warnings.append(
                f"Its base is now {pull.base}, and there was nothing to push, so that branch's checks may not have "
                "run: start them by hand."
            )
        new_body = updated_body(request.body, section, [text["section"] for text in earlier])
        if new_title or new_body:
            destination.forge.edit_request(request.number, title=new_title, body=new_body, base=None)
            pull.is_changed = True
    assert pull.request
    session.journal.note_url(pull.head, pull.request.url)

    closing_branch = destination.project.closing_branch
    if closes and closing_branch not in (None, pull.target):
        pull.warnings.append(
            f"Merging it will leave {listed(closes)} open: only a request into {closing_branch} closes an issue."
        )


def point_at(session: PullSession, pull: Pull, base: str) -> bool:
    """Gives the request this base. Returns whether it had another."""
    if pull.request is None or pull.request.base == base:
        return False
    session.on_progress(f"Pointing {pull.request.url} at {base}.")
    session.destination.forge.edit_request(pull.request.number, title=None, body=None, base=base)
    pull.request = replace(pull.request, base=base)
    pull.is_changed = True
    return True


def updated_body(body: str, section: str, earlier: Sequence[str]) -> str | None:
    """`body` with swarm's part replaced by `section`. None if it is to stay as it is."""
    body = body.replace("\r\n", "\n")  # as a browser saves it
    found = _SECTION.search(body)
    if found is None:
        if not earlier:  # someone else opened it
            return f"{_marked(section)}\n\n{body}".rstrip()
        return None  # someone has rewritten it

    written = {_digest(text): text for text in earlier}.get(found["digest"])
    if written is None or written == section:
        return None
    parts = [_marked(section), *_added_passages(written, found["text"])]
    return body[: found.start()] + "\n\n".join(parts) + body[found.end() :]


def _added_passages(written: str, edited: str) -> list[str]:
    """What a person added to swarm's part, or changed in it."""
    lines = edited.splitlines()
    passages = []
    for change, _, _, first, end in difflib.SequenceMatcher(None, written.splitlines(), lines).get_opcodes():
        passage = "\n".join(lines[first:end]).strip("\n")
        if change != "equal" and passage.strip():
            passages.append(passage)
    return passages


def _marked(section: str) -> str:
    return f"<!-- swarm: start {_digest(section)} -->\n{section}\n\n{_END}"


def _digest(section: str) -> str:
    return hashlib.sha256(section.encode(errors="replace")).hexdigest()[:12]
