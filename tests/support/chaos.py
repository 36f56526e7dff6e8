"""One seeded trial: a real run, one fault, `swarm resume`, and a check of the promises. Run as `chaos.py SEED DIR`."""

import json
import os
import random
import shutil
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import psutil

from support.project import Project, wait_for
from support.runs import actors_of, kill_everything, start

FAULTS = ("coordinator", "actor", "step", "everything", "rejecting remote", "vanished remote", "full disk")
GIT_STEPS = ("worktree", "reset", "add", "commit", "update-ref", "push", "ls-remote")
RARE_STEPS = ("worktree", "push", "ls-remote", "verify")
"""A run may take these only twice: it has two agents, and scopes share pushes and batches."""
MOMENTS = (
    *(f"{side}-{step}" for step in ("agent", "verify", *GIT_STEPS) for side in ("before", "after")),
    "amid-agent",
    *["random"] * 4,
)
TASKS = ["A-1; Files: a-1/, log", "B-1; Depends on: A-1", "C-1; Files: c-1/, log", "D-1"]
IN_NAMESPACE = ("unshare", "--user", "--map-root-user", "--mount")

# At the chosen moment a step says who it is, and stands still until the fault has struck.
MOMENT = """moment() {
    [ "$1" = "$CHAOS_MOMENT" ] && [ -n "$SWARM_MARKS" ] || return 0
    echo >> "$SCRATCH/passes"
    [ "$(wc -l < "$SCRATCH/passes")" -ge "$CHAOS_PASS" ] && mkdir "$SCRATCH/once" 2> /dev/null || return 0
    echo $$ > "$SCRATCH/once/pid"; mv "$SCRATCH/once/pid" "$SCRATCH/reached"
    until [ -e "$SCRATCH/struck" ]; do sleep 0.02; done
}
"""
GIT = """verb=; for word; do case $word in {verbs}) verb=$word; break; esac; done
moment before-$verb; {git} "$@"; code=$?; moment after-$verb; exit $code
"""
AGENT = """set -e
work() { mkdir -p $SWARM_SCOPE; name=$SWARM_SCOPE/$1-$$; echo $name > $name; echo $name >> "$SCRATCH/written"; }
grep -qs "^<<<<<<<" log || echo $SWARM_SCOPE >> "$SCRATCH/calls"  # a retry is not the turn again
moment before-agent
work committed; git add . && git commit -qm work
moment amid-agent
work uncommitted
# If both failed only to push, they started side by side, and the second meets a conflict on resume.
case $SWARM_SCOPE in [ac]-1) kept=$(grep -s '^[ac]-1' log || :); printf '%s\\n' $kept $SWARM_SCOPE > log; esac
(setsid sleep 1000 > /dev/null 2>&1 &)
moment after-agent
"""
# The first run waits a while for other work, so that the next is a batch. One commit of each trial fails once.
VERIFY = """moment before-verify
for _ in $(seq 20); do [ "$(wc -l < "$SCRATCH/calls")" -ge 3 ] || sleep 0.05; done
if [ -e d-1 ] && mkdir "$SCRATCH/failed" 2> /dev/null; then exit 1; fi
git rev-parse HEAD >> "$SCRATCH/verified" && moment after-verify
"""


def design(seed):
    """Seeds go through every pair of fault and moment before any repeats."""
    return FAULTS[seed % len(FAULTS)], MOMENTS[seed % len(MOMENTS)]


def lands_by_queue(seed):
    """Every other trial runs with `--integrate`."""
    return seed % 2 == 1


def run_trial(seed, folder):
    """The broken promises, or None if this machine cannot make the fault."""
    command = [sys.executable, __file__, str(seed), str(folder)]
    if design(seed)[0] == "full disk":
        if not shutil.which("unshare") or subprocess.run([*IN_NAMESPACE, "true"], capture_output=True).returncode:
            return None
        command = [*IN_NAMESPACE, *command]
    env = os.environ | {"PYTHONPATH": str(Path(__file__).parents[1])}
    done = subprocess.run(command, env=env, capture_output=True, text=True)
    return json.loads(done.stdout) if done.returncode == 0 else [done.stderr[-2000:]]


class Trial:
    def __init__(self, seed, folder):
        self.chance = random.Random(seed)
        self.fault, self.moment = design(seed)
        self.on_line = lands_by_queue(seed)
        self.disk = folder / "disk"
        self.disk.mkdir(parents=True)
        if self.fault == "full disk":
            subprocess.run(["mount", "-t", "tmpfs", "-o", "size=8m", "tmpfs", self.disk], check=True)
        (folder / ".gitconfig").write_text(
            "[user]\nname = Test\nemail = test@example.com\n[init]\ndefaultBranch = main\n"
        )
        os.environ.update(HOME=str(folder), SWARM_HOME=str(self.disk / "home"), SWARM_LEASE="10s")
        os.environ["SWARM_SANDBOX"] = "false"  # a victim names itself by its pid, which a sandbox renumbers
        self.project = Project.create(self.disk)
        self.scratch = self.project.scratch = folder / "scratch"
        self.hook = self.project.remote / "hooks" / "pre-receive"

    def script(self, name, text):
        path = self.scratch / "bin" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(f"#!/bin/sh\n{MOMENT}{text}")
        path.chmod(0o755)
        return path

    def run(self):
        project = self.project
        wrapper = self.script("git", GIT.format(verbs="|".join(GIT_STEPS), git=shutil.which("git")))
        env = {
            "PATH": f"{wrapper.parent}:{project.environment()['PATH']}",
            "SWARM_INTEGRATE": str(self.on_line),
            "CHAOS_MOMENT": self.moment,
            "CHAOS_PASS": str(self.chance.randint(1, 2 if self.moment.endswith(RARE_STEPS) else 4)),
        }
        running = start(
            project, TASKS, MOMENT + AGENT, "--agents", 2, "--verify", self.script("verify", VERIFY), env=env
        )
        self.strike(running, self.wait_for_the_moment(running))
        (self.scratch / "struck").touch()
        if self.fault == "full disk":
            with suppress(subprocess.TimeoutExpired):
                running.wait(3)
            (self.disk / "ballast").unlink()
        if self.fault == "vanished remote":  # the run waits for it to come back
            wait_for(
                lambda: running.poll() is not None or "stopped answering" in str(project.json("status")["warnings"])
            )
            self.restore_remote()
        errors = running.communicate(timeout=150)[1]
        self.restore_remote()

        before, calls = project.json("status"), self.lines("calls")
        finished = {scope["id"] for scope in before["scopes"] if scope["status"] == "done"}
        finished |= {branch.rpartition("/")[2] for branch in project.remote_branches()}
        log = project.json("events")["events"]
        finished |= {event["data"]["scope"] for event in log if event["type"] == "line.finished"}
        problems = [errors] if running.returncode == 3 or "Traceback" in errors else []
        problems += self.false_dones(before) + self.unverified_line()
        after = project.json("resume", code=None)
        problems += [f"not done after resume: {after}"] if after["status"] != "done" else []
        problems += self.false_dones(after) + self.lost_work() + self.unverified_line() + self.incomplete_line()
        problems += [f"{name} was run again" for name in self.lines("calls")[len(calls) :] if name in finished]
        return problems + [f"left running: {process.info['cmdline']}" for process in project.processes()]

    def wait_for_the_moment(self, running):
        """The process of the step that is under way, if there is one."""
        if self.moment != "random":
            wait_for(lambda: (self.scratch / "reached").exists() or running.poll() is not None)
            return psutil.Process(int((self.scratch / "reached").read_text()))
        wait_for(lambda: (self.project.root / ".git/swarm/runs/r/owner.lock").exists())
        time.sleep(self.chance.uniform(0, 1.5))
        return None

    def strike(self, running, step):
        if self.fault == "coordinator":
            running.kill()
        elif self.fault == "everything":
            kill_everything(self.project)
        elif self.fault in ("actor", "step"):
            with suppress(psutil.Error, IndexError, StopIteration):  # at a random moment there may be none
                self.victim(actors_of(running), step).kill()
        elif self.fault == "rejecting remote":
            self.hook.parent.mkdir(exist_ok=True)
            self.hook.symlink_to(shutil.which("false"))
        elif self.fault == "vanished remote":
            self.project.remote.rename(self.disk / "elsewhere")
        else:
            with suppress(OSError), (self.disk / "ballast").open("wb", buffering=0) as ballast:
                while True:
                    ballast.write(bytes(4096))

    def victim(self, actors, step):
        if self.fault == "step" and step:
            return step
        # A shared push is the step of none of them.
        actor = self.chance.choice([one for one in actors if step and one in step.parents()] or actors)
        return actor if self.fault == "actor" else self.chance.choice(actor.children())

    def restore_remote(self):
        self.hook.unlink(missing_ok=True)
        if (self.disk / "elsewhere").exists():
            (self.disk / "elsewhere").rename(self.project.remote)

    def lines(self, name):
        return (self.scratch / name).read_text().split() if (self.scratch / name).exists() else []

    def false_dones(self, summary):
        pushed, verified = self.project.remote_branches(), self.lines("verified")
        return [
            f"{scope['id']} is falsely done"
            for scope in summary["scopes"]
            if scope["status"] == "done"
            and not (
                pushed.get(scope["branch"]) == scope["commit"]
                and scope["verified_at"] in verified
                and scope["commit"] in self.project.git("rev-list", scope["verified_at"])
                and f"{scope['id']}/uncommitted" in self.project.git("ls-tree", "-r", "--name-only", scope["commit"])
            )
        ]

    def line(self):
        """The commits on the merged branch."""
        return self.project.git("rev-list", "--ignore-missing", "swarm/r-merged", "^main").split()

    def unverified_line(self):
        """It has only ever stood at the last commit of a batch."""
        tips = self.line() and self.project.git("rev-list", "--walk-reflogs", "swarm/r-merged").split()
        passed = [*self.lines("verified"), self.project.git("rev-parse", "main")]
        return [f"the merged branch stood at {commit}, which is unverified" for commit in tips if commit not in passed]

    def incomplete_line(self):
        count = len(self.line())
        return [f"the merged branch has {count} commits"] if self.on_line and count != len(TASKS) else []

    def lost_work(self):
        kept = self.project.git("log", "--glob=refs/swarm", "--glob=refs/heads", "--name-only", "--format=").split()
        return [f"{name} is lost" for name in self.lines("written") if name not in kept]


if __name__ == "__main__":
    trial = Trial(int(sys.argv[1]), Path(sys.argv[2]))
    try:
        print(json.dumps(trial.run()))
    finally:
        trial.project.close()
