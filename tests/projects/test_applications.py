"""Four agents on applications that other people wrote, with no edit to swarm.toml: a database, migrations and lint."""

import os
import subprocess
from contextlib import contextmanager

import pytest

from support.downloads import shell, unpack
from support.runs import run, scope, statuses
from swarm.project.addresses import Addresses, Url
from swarm.project.servers import service_for
from swarm_runner.locations import find_repository
from swarm_runner.worktree.pool import claim_worktree
from swarm_runner.worktree.services import Services

pytestmark = [pytest.mark.projects, pytest.mark.timeout(1800)]

BEGINNING = '[ "$SWARM_ATTEMPT" = 1 ] || again=yes; set -e\n'

# A release has no workflow, and leaves its versions open.
HORDAK_FILES = {
    ".gitignore": ".env\n.venv/\n__pycache__/\n*.egg-info/\n",
    "requirements_test.txt": """\
django==4.2.21
django-import-export==3.3.9
django-money==3.5.4
django-mptt==0.16.0
django-model-utils==4.5.1
dj-database-url==2.3.0
django-extensions==3.2.3
django-sql-utils==0.7.0
psycopg2-binary==2.9.10
requests-mock==1.12.1
mock==5.2.0
setuptools==80.9.0
""",
    ".github/workflows/test.yml": """\
on: [push, pull_request]
jobs:
  test:
    runs-on: ubuntu-latest
    services:
      db: {image: "postgres:15"}
    env:
      DATABASE_URL: postgres://postgres@localhost/postgres
    steps:
      - uses: actions/checkout@v4
      - run: pip install flake8==7.2.0 -r requirements_test.txt -e .
      - run: flake8 hordak
      - run: python manage.py test
""",
}
HORDAK_AGENT = """\
name=$(echo "$SWARM_SCOPE" | tr -d -)
case $SWARM_SCOPE in
model-*)
    rm -f hordak/migrations/*_$name.py
    printf 'from django.db import models\\n\\n\\nclass M%s(models.Model):\\n    pass\\n' $name > hordak/models/$name.py
    case $name in model1) home=core;; *) home=statement_csv_import;; esac
    grep -q $name hordak/models/$home.py || printf '\\n\\nfrom . import %s  # noqa\\n' $name >> hordak/models/$home.py
    python manage.py makemigrations hordak --name $name
    python manage.py migrate
    use="from hordak.models.$name import M$name as It"; check='self.assertEqual(It.objects.count(), 0)';;
*)
    echo 'RATE = 20' > hordak/$name.py
    [ $SWARM_SCOPE != slip-1 ] || [ "$again" ] || echo 'import os' >> hordak/$name.py
    use="from hordak.$name import RATE"; check='self.assertEqual(RATE, 20)';;
esac
cat > hordak/tests/test_$name.py <<END
from django.test import TestCase

$use


class Test(TestCase):
    def test_it(self):
        $check
END
"""
CSS_WHAT_AGENT = """\
name=$(echo "$SWARM_SCOPE" | tr -d -)
keyword=const
[ $SWARM_SCOPE != slip-1 ] || [ "$again" ] || keyword=var
printf 'export function %s(): number {\\n    %s two = 2;\\n    return two;\\n}\\n' $name $keyword > src/$name.ts
printf 'import { %s } from "./%s";\\n\\ntest("%s", () => expect(%s()).toBe(2));\\n' $name $name $name $name \\
    > src/$name.spec.ts
"""


@contextmanager
def developers_database(project):
    service = service_for("postgres", Addresses(urls={"DATABASE_URL": Url("postgres", "ledger")}))
    with claim_worktree(find_repository(project.root), project.scratch / "developer") as worktree:
        worktree.checkout("main", None, lambda paths: None)
        services = Services(worktree, {"postgres": service}, lambda: False, None)
        with services.running(os.environ):
            yield services.variables["DATABASE_URL"]


def contents_of(url):
    queries = ["SELECT datname FROM pg_database", "SELECT tablename FROM pg_tables WHERE schemaname = 'public'"]
    return subprocess.check_output(["psql", "-At", url, *(f"--command={query}" for query in queries)], text=True)


def import_project(project, archive, files):
    unpack(project, archive)
    project.write(files)
    shell(project, "git add --all && git commit -qm 'Import the project' && git push -q")


def add_work(project, tasks, agent):
    summary = run(project, tasks, BEGINNING + agent, "--agents", 4, "--integrate", "--evidence", "report")
    assert set(statuses(summary).values()) == {"done"}, summary
    assert {each["evidence"]["level"] for each in summary["scopes"]} == {"proven"}, summary
    assert scope(summary, "slip-1")["attempts"] == 2
    assert project.json("stats")["suites"]["whole_for_each_task"] <= 1
    project.swarm("integrate", "--into", "main")
    assert project.processes() == []


def test_django_with_postgresql(project):
    import_project(project, "django_hordak-1.17.0.tar.gz", HORDAK_FILES)
    with developers_database(project) as url:
        project.write({".env": f"DATABASE_URL={url}\n"})
        before = contents_of(url)

        written = project.json("init", env={"DATABASE_URL": url})
        assert written["settings"]["verify"] == ".venv/bin/flake8 hordak && .venv/bin/python manage.py test", written
        add_work(project, ["MODEL-1", "MODEL-2", "SLIP-1", "PLAIN-1"], HORDAK_AGENT)

        assert contents_of(url) == before
        numbers = [file.name[:4] for file in project.root.glob("hordak/migrations/*_model?.py")]
        assert sorted(numbers) == ["0042", "0043"]
        shell(project, "python3 -m venv .venv && .venv/bin/pip install -q flake8==7.2.0 -r requirements_test.txt -e .")
        shell(project, f".venv/bin/flake8 hordak && DATABASE_URL={url} .venv/bin/python manage.py test")


@pytest.mark.weekly
def test_typescript_with_lint(project):
    import_project(project, "node-css-what_6.1.0.orig.tar.gz", {".prettierignore": "lib/\ncoverage/\n*.md\n"})
    written = project.json("init")
    assert {check["status"] for check in written["checks"]} == {"ok"}, written
    add_work(project, ["SLIP-1", "PLAIN-1", "PLAIN-2", "PLAIN-3"], CSS_WHAT_AGENT)
    # CI's clone has no .swarm, which Prettier would read. `npm ci` builds the project too.
    shell(project, "rm -r .swarm && npm ci && npm run lint && npm run test:jest")
