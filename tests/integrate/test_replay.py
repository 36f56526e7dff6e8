import random

import pytest

from support.runs import run

pytestmark = pytest.mark.slow


@pytest.mark.parametrize("manner", ["--merge", pytest.param("--squash", marks=pytest.mark.weekly)])
def test_forty_overlapping_commits_replayed_by_four_agents_give_the_original_tree(project, manner):
    chance = random.Random(40)
    texts = {f"src/file{number}.txt": [f"line {line}\n" for line in range(8)] for number in range(12)}
    project.commit({name: "".join(lines) for name, lines in texts.items()})
    project.git("switch", "-q", "-c", "history")
    tasks = []
    for number in range(1, 41):
        names = chance.sample(sorted(texts), chance.randint(1, 3))
        for name in names:
            at = chance.randrange(len(texts[name]))
            texts[name][at : at + chance.randint(0, 2)] = [f"commit {number}\n"]
        commit = project.commit({name: "".join(texts[name]) for name in names})
        (project.scratch / f"c-{number}.patch").write_text(project.git("show", "--format=", commit) + "\n")
        tasks.append(f"C-{number}; Files: {', '.join(names)}")
    project.git("switch", "-q", "main")
    run(project, tasks, 'git apply "$SCRATCH/$SWARM_SCOPE.patch"', "--agents", 4, "--retry", 1)
    assert len(project.json("integrate", "--no-repair", manner)["merged"]) == 40
    assert project.git("rev-parse", "swarm/r-merged^{tree}") == project.git("rev-parse", "history^{tree}")
