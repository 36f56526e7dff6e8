"""Two migrations that take one number or one parent conflict, though git merges them."""

import pytest

from support.project import files_at
from support.runs import calls, run, statuses
from swarm_runner.git import Git
from swarm_runner.git.migrations import clashes


def django(*parents, more=""):
    return f"class Migration:\n{more}    dependencies = [\n" + "".join(f"        {one!r},\n" for one in parents) + "]\n"


def alembic(revision, parent, more=""):
    return f"revision: str = '{revision}'\ndown_revision: Union[str, None] = {parent!r}\n{more}"


FIRST = ("shop", "0001_initial")
CASES = {
    "numbered SQL": ("db", {"002_a.sql": ""}, {"2_b.sql": ""}, "same number as 002_a.sql"),
    "the next number": ("db", {"002_a.sql": ""}, {"003_b.sql": ""}, None),
    "the other half": ("migrations", {"002_a.up.sql": ""}, {"002_a.down.sql": ""}, None),
    "two halves each": ("migrations", {"2_a.up.sql": "", "2_a.down.sql": ""}, {"2_b.up.sql": ""}, "same number"),
    "dates that repeat": ("migrations", {"20250101_a.sql": "", "20250101_b.sql": ""}, {"20250101_c.sql": ""}, None),
    "a date and a time": ("migrations", {"2025_01_01_1200_a.php": ""}, {"2025_01_01_1300_b.php": ""}, None),
    "Rails": ("db/migrate", {"20250101120000_a.rb": ""}, {"20250101120000_b.rb": ""}, "same number"),
    "Flyway": ("src/main/resources/db/migration", {"V1_2__a.sql": ""}, {"V1.2__b.sql": ""}, "same number"),
    "Flyway's undo": ("db/migration", {"V2__a.sql": ""}, {"U2__a.sql": "", "V2_1__b.sql": ""}, None),
    "Prisma": ("prisma/migrations", {"02_a/migration.sql": ""}, {"02_b/migration.sql": ""}, "same number as 02_a"),
    "test data": ("tests/sql", {"1_a.sql": ""}, {"1_b.sql": ""}, None),
    "Django": ("shop/migrations", {"0002_a.py": django(FIRST)}, {"0003_b.py": django(FIRST)}, "follows 0001_initial"),
    "Django's other app": (
        "shop/migrations",
        {"0002_a.py": django(FIRST, ("auth", "0001_initial"))},
        {"0003_b.py": django(("shop", "0002_a"), ("auth", "0001_initial"))},
        None,
    ),
    "Django's squash": (
        "shop/migrations",
        {"0002_a.py": django(FIRST)},
        {"0002_squashed.py": django(FIRST, more="    replaces = [('shop', '0002_a')]\n")},
        None,
    ),
    "Alembic": ("alembic/versions", {"x_a.py": alembic("a", "o")}, {"y_b.py": alembic("b", "o")}, "follows o"),
    "Alembic in a row": ("alembic/versions", {"1a_a.py": alembic("a", "o")}, {"1b_b.py": alembic("b", "a")}, None),
    "Alembic's branch": (
        "alembic/versions",
        {"a.py": alembic("a", "o")},
        {"b.py": alembic("b", "o", "branch_labels = ('tax',)\n")},
        None,
    ),
}


@pytest.mark.parametrize(("folder", "theirs", "ours", "said"), CASES.values(), ids=CASES)
def test_which_migrations_clash(project, folder, theirs, ours, said):
    onto, merged = (project.commit({f"{folder}/{name}": side[name] for name in side}) for side in (theirs, ours))
    found = clashes(Git(project.root), onto, merged, [f"{folder}/{name}" for name in ours])
    assert [said in clash.description for clash in found] == ([True] if said else [])


@pytest.mark.parametrize("line", ["--integrate", pytest.param("--no-integrate", marks=pytest.mark.slow)])
def test_the_later_ones_are_retried_once_each(project, line):
    project.commit({"db/migrations/0001_start.sql": "create table cups ();\n"})
    agent = """echo $SWARM_SCOPE >> "$SCRATCH/calls"; until [ $(wc -l < "$SCRATCH/calls") -ge 3 ]; do sleep 0.05; done
    cd db/migrations; rm -f *_$SWARM_SCOPE.sql; echo "-- $SWARM_SCOPE" > 000$(($(ls | wc -l) + 1))_$SWARM_SCOPE.sql"""
    summary = run(project, ["A-1", "B-1", "C-1"], agent, "--agents", 3, line)
    assert set(statuses(summary).values()) == {"done"}
    project.swarm("integrate", "--into", "main")
    numbers = [name.split("/")[2][:4] for name in files_at(project.root, "main") if name.startswith("db/")]
    assert (numbers, len(calls(project))) == (["0001", "0002", "0003", "0004"], 5)
