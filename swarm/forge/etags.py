"""Keeps answers with their ETags. GitHub does not count a call against the rate limit if its answer is unchanged."""

import json

from swarm.forge.rest import Response

PAGE_SIZE = 100
_MAX_BYTES = 16 << 20


class KeptAnswers:
    """The forge's earlier answers, by their URL. The one that was used longest ago makes room first."""

    def __init__(self) -> None:
        self._answers: dict[str, Response] = {}

    def take(self, url: str) -> Response | None:
        return self._answers.pop(url, None)

    def keep(self, url: str, response: Response) -> None:
        if response.status != 200 or "etag" not in response.headers or not _is_safe_to_reuse(response):
            return
        self._answers[url] = response
        answers = self._answers.copy()  # the dashboard's server calls from several threads
        size = sum(map(_size, answers.values()))
        for oldest, answer in answers.items():
            if size <= _MAX_BYTES:
                return
            self._answers.pop(oldest, None)
            size -= _size(answer)


def _size(response: Response) -> int:
    return len(response.body) + len(str(response.headers))


def _is_safe_to_reuse(response: Response) -> bool:
    """A full last page keeps its ETag when another page appears after it. A log is read only once."""
    try:
        document = json.loads(response.body)
    except (ValueError, RecursionError):
        return False
    is_full = isinstance(document, list) and len(document) >= PAGE_SIZE
    return not is_full or 'rel="next"' in response.headers.get("link", "")
