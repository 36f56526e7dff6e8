"""Finds the open requests that say that they close an issue."""

from collections import defaultdict

from swarm.forge.model import Forge, ForgeProject, PullRequest
from swarm_runner.git.sanitizing import closing_references


def closing_requests(forge: Forge, project: ForgeProject) -> dict[int, list[PullRequest]]:
    """The requests that say they close an issue of the project, by the issue's number. It takes one listing for all."""
    own = ("#", f"{project.name}#", f"{project.url}/issues/", f"{project.url}/-/issues/")
    prefixes = {prefix.casefold() for prefix in own}
    found: defaultdict[int, list[PullRequest]] = defaultdict(list)
    for request in forge.open_requests():
        for reference in closing_references(f"{request.title}\n\n{request.body}"):
            prefix = reference.rstrip("0123456789")
            number = reference.removeprefix(prefix)
            if prefix.casefold() in prefixes and 0 < len(number) < 10 and request not in found[int(number)]:
                found[int(number)].append(request)
    return dict(found)
