"""What is guessed from a repository's files, before anything is run."""

import json
import os
import tomllib

import pytest

from swarm.project import settings_file
from swarm.project.choice import Commands, first_guess, join
from swarm.project.discovery import find_projects, lock_commands
from swarm.project.folder import Folder

VENV = "python3 -m venv .venv"
PIP = ".venv/bin/pip install -q"
PYTEST = ".venv/bin/python -m pytest -q"
CTEST = "cmake --build build && ctest --test-dir build --output-on-failure --no-tests=error"
PYTHON = {"pyproject.toml": '[project]\nname = "a"\n', "tests/test_a.py": "def test(): pass\n"}
GO = "go test ./..."
MORE = ("java", "mvn", "gradle", "bundle", "composer")
BUNDLE = "bundle config set --local path vendor/bundle && bundle install"
COMPOSER = "composer install --no-interaction --no-progress"


def package(test="vitest run", **more):
    return json.dumps({"scripts": {"test": test}, "devDependencies": {"vitest": "3"}} | more)


def python(pyproject, more=None):
    return PYTHON | {"pyproject.toml": PYTHON["pyproject.toml"] + pyproject} | (more or {})


@pytest.fixture(autouse=True)
def every_tool_on_the_path(tmp_path, monkeypatch, isolated_environment):
    """They are only looked up here, never run."""
    folder = tmp_path / "tools"
    folder.mkdir()
    for name in ("uv", "poetry", "npm", "pnpm", "yarn", "bun", "go", "cargo", "cmake", "ctest", "meson", "make", *MORE):
        (folder / name).touch(0o755)
    monkeypatch.setenv("PATH", f"{folder}{os.pathsep}{os.environ['PATH']}")


def guess(project, files, start=""):
    project.write(files)
    project.git("add", "--all")
    top = Folder.top_of(project.root)
    return join(top, [first_guess(found) for found in find_projects(top, project.root / start)])


GUESSES = {
    "maven": ({"pom.xml": "", "part/pom.xml": ""}, (None, "mvn --batch-mode --quiet test")),
    "gradle": ({"build.gradle.kts": "", "gradlew": ""}, (None, "./gradlew --no-daemon test")),
    "rspec": ({"Gemfile": "", "spec/a_spec.rb": ""}, (BUNDLE, "bundle exec rspec")),
    "rails": ({"Gemfile": "", "bin/rails": "", "test/a_test.rb": ""}, (BUNDLE, "bundle exec rails test")),
    "composer": ({"composer.json": '{"scripts": {"test": "a"}}'}, (COMPOSER, "composer run-script --timeout=0 test")),
    "phpunit": ({"composer.json": '{"name": "a/b"}', "phpunit.xml.dist": ""}, (COMPOSER, "vendor/bin/phpunit")),
    "uv": (
        python("[dependency-groups]\ntests = ['pytest']\ndocs = []", {"uv.lock": ""}),
        ("uv sync --frozen --group tests", PYTEST),
    ),
    "uv workspace without pytest": (
        python("[tool.uv.workspace]", {"uv.lock": "", "b/pyproject.toml": "[project]", "b/test_b.py": ""}),
        ("uv sync --frozen --all-packages && uv pip install -q pytest", PYTEST),
    ),
    "poetry": (
        python("[tool.poetry.group.test.dependencies]\npytest = '*'"),
        (f"{VENV} && . .venv/bin/activate && poetry install --with test", PYTEST),
    ),
    "an extra": (
        python("[project.optional-dependencies]\ndocs = []\ndev = ['pytest']"),
        (f"{VENV} && {PIP} -e '.[dev]' pytest", PYTEST),
    ),
    "a group": (
        python("[dependency-groups]\ntest = ['pytest']"),
        (f"{VENV} && {PIP} 'pip>=25.1' && {PIP} -e . --group test pytest", PYTEST),
    ),
    "requirements": (
        PYTHON | {f"requirements/{name}.txt": "pytest" for name in ("tests", "tests-min", "docs", "dev")},
        (f"{VENV} && {PIP} -r requirements/tests.txt && {PIP} -e . pytest", PYTEST),
    ),
    "tox": (
        PYTHON | {"tox.ini": "[testenv]\ndeps =\n  freezegun>=1  # time\n  py38: mock\n"},
        (f"{VENV} && {PIP} -e . 'freezegun>=1' pytest", PYTEST),
    ),
    "django": (
        {"manage.py": "", "requirements.txt": "django", "shop/tests.py": ""},
        (f"{VENV} && {PIP} -r requirements.txt", ".venv/bin/python manage.py test"),
    ),
    "django one folder down": (
        {"site/manage.py": "", "requirements.txt": "django", "site/shop/tests.py": ""},
        (f"{VENV} && {PIP} -r requirements.txt", ".venv/bin/python site/manage.py test site"),
    ),
    "unittest": ({"tests/test_a.py": "import unittest"}, (None, "python3 -m unittest discover -s tests")),
    "make in a venv": (
        PYTHON | {"Makefile": "lint test: deps\n\tpytest\n"},
        (f"{VENV} && {PIP} -e . pytest", ". .venv/bin/activate && make test"),
    ),
    "make names the venv": (
        PYTHON | {"Makefile": "test:\n\tvenv/bin/pytest\n", "venv/pyvenv.cfg": "", ".gitignore": "venv/"},
        (f"{VENV} && {PIP} -e . pytest && ln -sfn .venv venv", ". .venv/bin/activate && make test"),
    ),
    "npm": ({"package.json": "\ufeff" + package(), "package-lock.json": ""}, ("npm ci", "npm test")),
    "pnpm": ({"package.json": package(), "pnpm-lock.yaml": ""}, ("pnpm install --frozen-lockfile", "pnpm test")),
    "yarn": ({"package.json": package(), "yarn.lock": ""}, ("yarn install --frozen-lockfile", "yarn test")),
    "berry": ({"package.json": package(), "yarn.lock": "__metadata:"}, ("yarn install --immutable", "yarn test")),
    "bun": ({"package.json": package(), "bun.lock": ""}, ("bun install --frozen-lockfile", "bun run test")),
    "a workspace": (
        {"package.json": '{"workspaces": ["packages/*"]}', "packages/a/package.json": package()},
        ("npm install --no-save", "npm test --workspaces --if-present"),
    ),
    "a watcher": (
        {"package.json": '{"scripts": {"test": "jest --watch", "test:ci": "jest"}}'},
        (None, "npm run test:ci"),
    ),
    "npm's placeholder": ({"package.json": '{"scripts": {"test": "echo no test specified"}}'}, (None, None)),
    "malformed": ({"package.json": "[broken", "pyproject.toml": "[broken", "tox.ini": "broken"}, (None, None)),
    "misshapen": ({"package.json": '{"scripts": []}', "pyproject.toml": "tool = 1"}, (None, None)),
    "cargo and make": ({"Cargo.toml": "", "Makefile": "check: build\n\tcargo test"}, ("cargo fetch", "make check")),
    "a variable named test": ({"Makefile": "test := 1\n"}, (None, None)),
    "ctest before make": (
        {"CMakeLists.txt": 'option(A_TESTS "" OFF)\nenable_testing()', "Makefile": "test:", ".gitignore": "build/"},
        (None, f"cmake -S . -B build -DA_TESTS=ON && {CTEST}"),
    ),
    "a build that git does not ignore": (
        {"CMakeLists.txt": "include(CTest)"},
        (None, f"cmake -S . -B build && echo '*' > build/.gitignore && {CTEST}"),
    ),
    "meson": (
        {"meson.build": "", "tests/meson.build": "test('a', a)"},
        (None, "meson setup build && meson test -C build --print-errorlogs"),
    ),
    "a subfolder": (
        {"my $app/go.mod": "", "examples/go.mod": "", "docs/package.json": package()},
        ("cd 'my $app' && go mod download", f"cd 'my $app' && {GO}"),
    ),
}


@pytest.mark.parametrize(("files", "expected"), GUESSES.values(), ids=GUESSES)
def test_the_first_guess(project, files, expected):
    commands = guess(project, files)
    assert (commands.setup, commands.verify) == expected


def test_the_folder_that_swarm_starts_in_chooses_among_projects(project):
    files = {"api/go.mod": "", "api/cmd/main.go": "", "web/package.json": package(), "docs/index.md": ""}
    both = f"(cd api && {GO}) && (cd web && npm test)"
    assert guess(project, files).verify == both
    assert guess(project, {}, start="docs").verify == both
    assert guess(project, {}, start="api/cmd").verify == f"cd api && {GO}"


def test_an_ignored_lock_file_is_copied_and_does_not_bind(project):
    files = {".gitignore": "*-lock.*\n.env", "web/package.json": package(), "web/pnpm-lock.yaml": "", "web/.env": ""}
    commands = guess(project, files)
    assert commands.setup == "cd web && pnpm install --no-frozen-lockfile"
    assert commands.copy == ("web/.env", "web/pnpm-lock.yaml")
    assert lock_commands(Folder.top_of(project.root)) == {}


def test_tracked_lock_files_are_regenerated(project):
    project.commit(PYTHON | {"uv.lock": "", "api/go.mod": "", "api/go.sum": "", "Gemfile.lock": ""})
    commands = Commands('echo "é"', None, ())
    entries = settings_file.entries(
        None, commands, settings_file.Machine({}, {}), lock_commands(Folder.top_of(project.root))
    )
    written = tomllib.loads(settings_file.render(entries))
    assert written["regenerate"] == {"uv.lock": "uv lock", "api/go.sum": "cd api && go mod tidy"}
    assert written["verify"] == commands.verify
