"""Rewords text that a forge would take for a command.

Forges act on what they read in titles, descriptions, comments and commit messages. "Fixes #3" closes issue 3 when the
work is merged, and on GitLab a line such as "/merge" is carried out at once. No backlog or agent may do that.
"""

import re
from collections.abc import Collection

_KEYWORD = (
    r"clos(?:e[sd]?|ing)|fix(?:e[sd]|ing)?|resolv(?:e[sd]?|ing)|implement(?:s|ed|ing)?|reopen(?:s|ed)?"  # GitLab's too
)
_REFERENCE = (
    r"(?:[\w.\\/-]{1,300})?\\?[#!]\d+"  # #3, owner/repo#3, and Gitea's !3
    r"|G[HL]-\d+"
    r"|\[(?:issue|work_item):[^]\s]{1,300}\]"
    r"|https?://\S{1,500}?/(?:issues|pulls?|work_items)/(?:incident/)?\d+"
)
_MARKUP = r"[*_`~\\\[<]"
_CLOSING = re.compile(
    rf"(?<![^\W_])(?P<lead>(?:{_KEYWORD})(?:{_MARKUP}|[:\]]){{0,8}}\s*(?:issues?\s+)?{_MARKUP}{{0,8}}?)"
    rf"(?<=[\s:*_`~\\\[<])(?P<reference>{_REFERENCE})",
    re.IGNORECASE,
)
_QUICK_ACTION = re.compile(r"^(?=/[a-z_]+(?:\s|$))", re.IGNORECASE | re.MULTILINE)


def defuse_closing(text: str, allowed: Collection[str] = ()) -> str:
    """Turns "fixes #3" into "fixes (#3)", which still links and closes nothing. The `allowed` references stay."""

    def reworded(found: re.Match[str]) -> str:
        reference = found["reference"]
        # GitLab would also close the others in "fixes #3, #4 and #5".
        is_in_a_list = re.match(rf" *,? *(?:and +)?(?:issues? +)?(?:{_REFERENCE})", text[found.end() :], re.IGNORECASE)
        if reference in allowed and not is_in_a_list:
            return found[0]
        return f"{found['lead']}({reference})"

    return _CLOSING.sub(reworded, text)


def defuse(text: str) -> str:
    """For a title, a description or a comment. A space before a line's slash keeps GitLab from acting on it."""
    return _QUICK_ACTION.sub(" ", defuse_closing(text))
