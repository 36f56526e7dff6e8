"""A real repository, and the real `swarm` command run inside it."""

import json
import os
import shlex
import subprocess
import sys
import tempfile
import time
import uuid
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from unittest import mock

import psutil
from git import Repo

BIN = Path(sys.executable).parent
GIT_FORMATS = ("GIT_DEFAULT_REF_FORMAT", "GIT_DEFAULT_HASH")
TEST_TOOL_VARIABLES = ("PYTEST_CURRENT_TEST", "PYTEST_XDIST_WORKER", "COVERAGE_PROCESS_CONFIG")
KEPT_VARIABLES = ("PATH", "LANG", "TMPDIR", *TEST_TOOL_VARIABLES, *GIT_FORMATS)
COMMANDS_RUN = set()
"""The swarm commands that the current test has started, for `--every-command`."""


def wait_for(condition, timeout=90):
    """The first true value of `condition()`."""
    deadline = time.monotonic() + timeout
    while True:
        value = condition()
        if value:
            return value
        assert time.monotonic() < deadline, "the condition never held"
        time.sleep(0.02)


def git(directory, *args):
    done = subprocess.run(["git", *map(str, args)], cwd=directory, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout.strip()


def branches(repository):
    """Each branch's name and commit."""
    if not _gitpython_reads(repository):
        lines = git(repository, "for-each-ref", "--format=%(refname:lstrip=2) %(objectname)", "refs/heads")
        return dict(line.split() for line in lines.splitlines())
    with _open(repository) as repo:
        # GitPython takes the lock file of a push that is under way for a branch.
        return {head.name: head.commit.hexsha for head in repo.heads if not head.name.endswith(".lock")}


def files_at(repository, revision):
    """Each file's path and text in a commit."""
    if not _gitpython_reads(repository):
        return _files_through_git(repository, revision)
    with _open(repository) as repo:
        blobs = [item for item in repo.commit(revision).tree.traverse() if item.type == "blob"]
        return {blob.path: blob.data_stream.read().decode() for blob in blobs}


def _files_through_git(repository, revision):
    files = {}
    for entry in git(repository, "ls-tree", "-r", "-z", revision).split("\0")[:-1]:
        details, _, path = entry.partition("\t")
        _, kind, blob = details.split()
        if kind == "blob":
            files[path] = subprocess.check_output(["git", "cat-file", "blob", blob], cwd=repository).decode()
    return files


def _open(repository):
    repo = Repo(repository, expand_vars=False)
    # With a `$NAME` in the path, GitPython would otherwise start git in the current folder.
    repo.git.set_persistent_git_options(C=str(repository))
    return repo


def _gitpython_reads(repository):
    """GitPython shares no code with swarm, so it is a second opinion. It reads neither SHA-256 nor reftables."""
    settings = git(repository, "config", "--local", "--list").splitlines()
    return not {"extensions.objectformat=sha256", "extensions.refstorage=reftable"}.intersection(settings)


class Project:
    def __init__(self, folder):
        self.root = folder / "project"
        self.remote = folder / "remote.git"
        self.scratch = folder / "scratch"
        """Agents see it as $SCRATCH, and leave signs there for the test."""
        self.bin = BIN
        """The folder that holds the `swarm` under test."""
        self._tag = uuid.uuid4().hex
        self._started = []

    @classmethod
    def create(cls, folder):
        project = cls(folder)
        project.initialize()
        return project

    def initialize(self):
        """One commit on main, pushed to a bare remote."""
        self.scratch.mkdir(parents=True)
        git(self.scratch, "init", "-q", "--template=", self.root)
        git(self.scratch, "init", "-q", "--template=", "--bare", self.remote)
        self.commit({"README.md": "# Project\n"})
        self.git("remote", "add", "origin", self.remote)
        self.git("push", "-q", "-u", "origin", "main")

    def git(self, *args):
        return git(self.root, *args)

    def write(self, files):
        for name, text in files.items():
            path = self.root / name
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text)

    def commit(self, files, message="Add files"):
        self.write(files)
        self.git("add", "--", *files)
        self.git("commit", "-q", "-m", message)
        return self.git("rev-parse", "HEAD")

    def remote_branches(self):
        return branches(self.remote)

    def agent(self, script):
        """An --agent-cmd that runs a shell script."""
        path = self.scratch / f"agent-{uuid.uuid4().hex[:6]}.sh"
        path.write_text(script)
        return shlex.join(["sh", str(path)])

    def environment(self, extra=None):
        path = f"{self.bin}{os.pathsep}{os.environ['PATH']}"
        return {**os.environ, "PATH": path, "SCRATCH": str(self.scratch), "TEST_TAG": self._tag, **(extra or {})}

    def command(self, *args, program="swarm"):
        """The words that start a command, which from then on counts as run."""
        words = [str(word) for word in args]
        if program == "swarm" and "--help" not in words:
            COMMANDS_RUN.update(words[:1])
        return [str(self.bin / program), *words]

    def start(self, *args, env=None, cwd=None, program="swarm", **options):
        options = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
        command = self.command(*args, program=program)
        process = subprocess.Popen(
            command, cwd=cwd or self.root, env=self.environment(env), text=True, start_new_session=True, **options
        )
        self._started.append(process)
        return process

    def swarm(self, *args, code=0, input="", **options):
        """Run a command to its end and check its exit code, unless `code` is None."""
        process = self.start(*args, stdin=subprocess.PIPE, **options)
        out, err = process.communicate(input)
        assert code in (None, process.returncode), f"exit {process.returncode}\n{out}\n{err}"
        assert "Traceback" not in err, err
        return subprocess.CompletedProcess(args, process.returncode, out, err)

    def json(self, *args, **options):
        return json.loads(self.swarm(*args, "--json", **options).stdout)

    def processes(self):
        """The live processes that descend from this test's commands. Read their `info`: one may end at any time."""
        found = []
        for process in psutil.process_iter(["name", "cmdline"]):
            with suppress(psutil.Error):
                if process.environ().get("TEST_TAG") == self._tag and process.status() != psutil.STATUS_ZOMBIE:
                    found.append(process)
        return found

    def close(self):
        if not self._started:
            return
        for process in self.processes():
            with suppress(psutil.Error):
                process.kill()
        for started in self._started:
            with started:
                started.kill()


def user_settings(home):
    return Path(home) / ".config/swarm/swarm.toml"


def use_defaults(project=None):
    """From here on, runs are confined, land and gather evidence, as they do for a user with no settings.

    With a `project`, its agents can still leave signs in $SCRATCH.
    """
    user_settings(os.environ["HOME"]).write_text(f"writable = {json.dumps(str(project.scratch))}" if project else "")


def use_sandbox():
    """Only that one of the defaults."""
    file = user_settings(os.environ["HOME"])
    file.write_text(file.read_text().replace("sandbox = false\n", ""))


def isolated_variables(home):
    """With these, nothing sees the developer's settings, credentials or git configuration."""
    (home / ".gitconfig").write_text("[user]\nname = Test\nemail = test@example.com\n[init]\ndefaultBranch = main\n")
    kept = {name: os.environ[name] for name in KEPT_VARIABLES if name in os.environ}
    return kept | {"HOME": str(home), "SWARM_HOME": str(home / "swarm"), "GIT_CONFIG_NOSYSTEM": "1"}


@contextmanager
def throwaway_project():
    """For a benchmark, which has no fixtures."""
    with (
        tempfile.TemporaryDirectory(prefix="swarm-bench-") as folder,
        mock.patch.dict(os.environ, isolated_variables(Path(folder)), clear=True),
        closing(Project.create(Path(folder))) as project,
    ):
        yield project
