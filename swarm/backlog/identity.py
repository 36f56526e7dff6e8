"""Gives every task one id of its own."""

import hashlib
import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence

from swarm.backlog.draft import Draft, Reading
from swarm.backlog.fields import apply_field
from swarm.backlog.ids import RANK
from swarm.backlog.task import Task, mention
from swarm.backlog.vocabulary import fold

_LONGEST = 48


def settle_ids(reading: Reading) -> None:
    _drop_row_numbers(reading.drafts)
    with_id: defaultdict[str, list[Draft]] = defaultdict(list)
    kept = []
    for draft in reading.drafts:
        task = draft.task
        if not task.id:
            kept.append(draft)
            continue
        namesakes = with_id[task.id]
        same = next((other for other in namesakes[:20] if _same_title(other.task.title, task.title)), None)
        if same:
            reading.warnings.append(f"{mention(same.task)} is listed again on line {task.line}, and read as one task.")
            _merge(same, draft)
            continue
        namesakes.append(draft)
        kept.append(draft)
        if len(namesakes) > 1:
            task.id = f"{task.id}~{len(namesakes)}"
            reading.warnings.append(
                f"{mention(namesakes[0].task)} shares its id with another task on line {task.line}, which is read as "
                f"{task.id}: give it an id of its own."
            )
    reading.drafts = kept
    _derive_ids(kept)


def take_ranks_as_priorities(drafts: Sequence[Draft]) -> None:
    """`P1` has the shape of an id. If several tasks have it, such names are priorities."""
    ranked = [draft for draft in drafts if RANK.fullmatch(draft.task.id)]
    if len(ranked) > len({draft.task.id for draft in ranked}):
        for draft in ranked:
            apply_field(draft, "priority", draft.task.id)
            draft.task.id = ""


def find_again(titles: Mapping[str, str], tasks: Sequence[Task]) -> dict[str, Task]:
    """The task that each earlier id stands for: by id, unless the tasks were renumbered and the title shows which."""
    by_title = defaultdict(list)
    for task in tasks:
        by_title[task.title].append(task)
    unclaimed = {task.id: task for task in tasks}
    found = {
        name: unclaimed.pop(name) for name in titles if name in unclaimed and unclaimed[name].title == titles[name]
    }
    for name, title in titles.items():
        if name in found or len(by_title[title]) != 1:
            continue
        (titled,) = by_title[title]
        # A longer form of its id told the task apart from a namesake, which may be the one that is left.
        if titled.id in unclaimed and not name.startswith((f"{titled.id}-", f"{titled.id}~")):
            found[name] = unclaimed.pop(titled.id)
    return found | {name: unclaimed[name] for name in titles if name in unclaimed and name not in found}


def _merge(draft: Draft, again: Draft) -> None:
    """Adds what a second mention says. If either says that the task is finished, it is not done twice."""
    task = draft.task
    other = again.task
    if other.status != "open" and task.status != "done":
        task.status = other.status
    if other.body not in task.body:
        task.body = f"{task.body}\n\n{other.body}".strip()
    task.files = list(dict.fromkeys(task.files + other.files))
    task.tags = list(dict.fromkeys(task.tags + other.tags))
    task.labels = list(dict.fromkeys(task.labels + other.labels))
    task.policy = other.policy | task.policy
    task.new_files += other.new_files
    task.files_hedge = task.files_hedge or other.files_hedge
    task.verify = task.verify or other.verify
    task.priority = task.priority or other.priority
    task.scope = task.scope or other.scope
    task.role = task.role or other.role
    draft.status_text = draft.status_text or again.status_text
    draft.owner = draft.owner or again.owner
    draft.needs += again.needs
    draft.blocks += again.blocks
    draft.places += again.places


def _same_title(one: str, other: str) -> bool:
    short, long = sorted((fold(one), fold(other)), key=len)
    return f"{long} ".startswith(f"{short} ")


def _drop_row_numbers(drafts: list[Draft]) -> None:
    """Numbers that start again in each section count rows, and do not name tasks."""
    numbered = [draft for draft in drafts if draft.task.id.isdecimal()]
    starts = {draft.task.section for draft in numbered if draft.task.id == "1"}
    if len(starts) > 1:
        for draft in numbered:
            draft.number = draft.task.id
            draft.task.id = ""


def _derive_ids(drafts: list[Draft]) -> None:
    """From the title, and for equal titles from the section and the body. The position counts only as a last resort."""
    taken = {draft.task.id for draft in drafts}
    by_slug = defaultdict(list)
    for draft in drafts:
        if not draft.task.id:
            by_slug[_slug(draft.task.title)].append(draft.task)
    for slug, tasks in by_slug.items():
        namesakes = Counter((task.title, task.section) for task in tasks)
        seen: Counter[str] = Counter()
        for task in tasks:
            name = slug
            if len(tasks) > 1 or slug in taken:
                # The body counts only if it has to, since an edit to it would change the id.
                body = ""
                if namesakes[task.title, task.section] > 1:
                    body = task.body
                name += "-" + _digest(task.title, *task.section, body)
            seen[name] += 1
            if seen[name] > 1:
                name += f"~{seen[name]}"
            task.id = name
            task.id_is_derived = True


def _slug(title: str) -> str:
    words = re.sub(r"['’]", "", unicodedata.normalize("NFC", title).lower())
    slug = re.sub(r"[\W_]+", "-", words).strip("-")
    if 0 < len(slug) <= _LONGEST:
        return slug
    start = slug[: _LONGEST - 6]  # leaves room for the digest
    whole_words = start.rsplit("-", 1)[0]
    return f"{whole_words or 'task'}-{_digest(title)}"


def _digest(*texts: str) -> str:
    return hashlib.sha256("\0".join(texts).encode(errors="replace")).hexdigest()[:5]
