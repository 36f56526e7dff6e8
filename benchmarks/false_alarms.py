"""Searches real history for secrets, as swarm does before a push: `python benchmarks/false_alarms.py CLONE...`."""

import argparse
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from swarm_runner.attempt.checks import check_keys
from swarm_runner.git import Git
from swarm_runner.git.secrets import SecretScan, describe
from swarm_runner.model import AttemptError


def alarm_for(git: Git, commit: str) -> str:
    scan = SecretScan(git, known={})
    parent = f"{commit}^"
    try:
        check_keys(git, parent, commit, ())
    except AttemptError as error:
        return str(error)
    return describe(scan.in_commits(parent, [f"{parent}..{commit}"]))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("clones", nargs="+", type=Path)
    parser.add_argument("--commits", type=int, default=200, help="the newest of each, without merges")
    options = parser.parse_args()
    for clone in options.clones:
        git = Git(clone)
        commits = git.run("rev-list", "--no-merges", "--min-parents=1", f"-{options.commits}", "HEAD").split()
        with ThreadPoolExecutor(2) as threads:
            alarms = dict(zip(commits, threads.map(partial(alarm_for, git), commits), strict=True))
        raised = [f"  {commit[:10]} {alarm}" for commit, alarm in alarms.items() if alarm]
        print(f"{clone}: {len(raised)} alarms in {len(commits)} commits up to {commits[0][:10]}", *raised, sep="\n")


if __name__ == "__main__":
    main()
