"""Finds the work that only one run's refs hold."""

import re

from swarm.coordinator.launch.reuse import is_in
from swarm.coordinator.state.fold import load_state
from swarm.store import runs
from swarm.store.database import Store
from swarm_runner.git import Git


def ref_patterns(run: str) -> list[str]:
    return [f"refs/swarm/{run}/*", f"refs/heads/swarm/{run}/*", f"refs/heads/swarm/{run}-merged"]


def refs_of(git: Git, run: str) -> dict[str, str]:
    prefixes = [pattern.removesuffix("*") for pattern in ref_patterns(run)]
    return dict(
        line.split() for line in git.run("for-each-ref", "--format=%(refname) %(objectname)", *prefixes).splitlines()
    )


def only_copies(store: Store, run: str) -> list[str]:
    """Its refs whose commits are on no other ref and not on the remote now, unless their scope has been merged."""
    git = Git(store.repository.root)
    own = refs_of(git, run)
    if not own or runs.find(store, run).kind != "backlog":
        return list(own)
    state = load_state(store, run)
    listing = git.run("for-each-ref", "--format=%(objectname) %(refname)").splitlines()
    # A remote-tracking branch may outlive the branch that it tracks, and then go with the next fetch.
    fleeting = re.compile(r"refs/remotes/.*/swarm/")
    others = [commit for commit, ref in map(str.split, listing) if ref not in own and not fleeting.match(ref)]
    if remote := state.config.remote:
        others += git.call("ls-remote", "--heads", "--", remote, timeout=30).out.split()[::2]
    revisions = [*own.values(), *(f"^{commit}" for commit in others)]
    alone = set(git.run("rev-list", "--ignore-missing", "--stdin", stdin="\n".join(revisions) + "\n").split())
    trunk = git.resolve(state.config.base.ref)

    def has_landed(ref: str) -> bool:
        scope = state.scopes.get(ref.partition(f"swarm/{run}/")[2].partition("/")[0])
        return bool(trunk and scope and scope.commit and git.resolve(scope.commit) and is_in(git, scope, trunk))

    return [ref for ref, commit in own.items() if commit in alone and not has_landed(ref)]
