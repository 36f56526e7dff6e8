"""Moves a change so that entries which both sides add to a changelog are kept, and rewordings still conflict."""

import re

from swarm.settings.model import Settings
from swarm.settings.shared_files import is_usually_shared, merged_by_union
from swarm_runner.git import Git
from swarm_runner.git.hooks import with_config
from swarm_runner.git.merge import Merge, transplant

_CONFLICT = re.compile(r"^<{7} ", re.MULTILINE)
_CONFLICT_OF_ADDITIONS = re.compile(r"^\|{7} .*\n={7}\r?$", re.MULTILINE)


def transplant_with_care(git: Git, settings: Settings, start: str, commit: str, onto: str) -> Merge:
    """The tree of `onto` with the change `start..commit` applied."""
    by_union = merged_by_union(settings)
    showing_base = with_config(git, {"merge.conflictStyle": "diff3"})
    merged = transplant(showing_base, start, commit, onto, by_union)
    # The setting lacks a changelog that was begun during the run.
    shared = [path for path in merged.conflicts if path in settings.shared or is_usually_shared(path)]
    added_to = [path for path in shared if _both_only_add(git, start, merged.tree, path)]
    if not added_to:
        return merged
    return transplant(git, start, commit, onto, [*by_union, *added_to])


def _both_only_add(git: Git, start: str, tree: str, path: str) -> bool:
    """Whether no conflict in the file has any line of the common version in it."""
    if not git.call("cat-file", "-e", f"{start}:{path}").ok:
        return False  # each side has made a whole file of its own
    text = git.call("cat-file", "blob", f"{tree}:{path}").out
    return len(_CONFLICT.findall(text)) == len(_CONFLICT_OF_ADDITIONS.findall(text))
