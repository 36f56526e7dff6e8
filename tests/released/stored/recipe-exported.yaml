project/.git/HEAD: |
  ref: refs/heads/main
project/.git/config: "[core]\n\trepositoryformatversion = 0\n\tfilemode = true\n\tbare = false\n\tlogallrefupdates = true\n[remote \"origin\"]\n\turl = @FOLDER@/remote.git\n\tfetch = +refs/heads/*:refs/remotes/origin/*\n[branch \"main\"]\n\tremote = origin\n\tmerge = refs/heads/main\n"
project/.git/logs/HEAD: "0000000000000000000000000000000000000000 2f36370eab5ddea6c82ee29d4662f6427dabae6a Test <test@example.com> 1798049813 +0000\tclone: from @FOLDER@/remote.git\n"
project/.git/logs/refs/heads/main: "0000000000000000000000000000000000000000 2f36370eab5ddea6c82ee29d4662f6427dabae6a Test <test@example.com> 1798049813 +0000\tclone: from @FOLDER@/remote.git\n"
project/.git/logs/refs/remotes/origin/HEAD: "0000000000000000000000000000000000000000 2f36370eab5ddea6c82ee29d4662f6427dabae6a Test <test@example.com> 1798049813 +0000\tclone: from @FOLDER@/remote.git\n"
project/.git/objects: |+
  blob
  mark :1
  data 10
  # Project

  reset refs/tips/0
  commit refs/tips/0
  mark :2
  author Test <test@example.com> 1798049812 +0000
  committer Test <test@example.com> 1798049812 +0000
  data 10
  Add files
  M 100644 :1 README.md

project/.git/packed-refs: "# pack-refs with: peeled fully-peeled sorted \n2f36370eab5ddea6c82ee29d4662f6427dabae6a refs/remotes/origin/main\n"
project/.git/refs/heads/main: |
  2f36370eab5ddea6c82ee29d4662f6427dabae6a
project/.git/refs/remotes/origin/HEAD: |
  ref: refs/remotes/origin/main
project/README.md: |
  # Project
remote.git/HEAD: |
  ref: refs/heads/main
remote.git/config: "[core]\n\trepositoryformatversion = 0\n\tfilemode = true\n\tbare = true\n"
remote.git/objects: |+
  blob
  mark :1
  data 10
  # Project

  reset refs/tips/0
  commit refs/tips/0
  mark :2
  author Test <test@example.com> 1798049812 +0000
  committer Test <test@example.com> 1798049812 +0000
  data 10
  Add files
  M 100644 :1 README.md

remote.git/refs/heads/main: |
  2f36370eab5ddea6c82ee29d4662f6427dabae6a
scratch/calls: |
  early
  broken
scratch/r.swarm.zip:
  files/communication.json: |
    {
      "version": 1,
      "self": "run:r",
      "parent": null,
      "root": "run:r",
      "launcher": "coordinator",
      "default_room": "room:r",
      "members": [
        "branch:r/step-1",
        "branch:r/step-2"
      ]
    }
  files/progress.json: |
    {
      "version": 1,
      "phase": "failed",
      "active": 0,
      "completed": 1,
      "failures": 1,
      "updated": 1798049812.9038086
    }
  files/result.json: |
    {
      "version": 1,
      "code": 1,
      "run": "r",
      "kind": "recipe",
      "recipe": "steps",
      "status": "failed",
      "error": "Step step-2 exited with 1.",
      "cause": null,
      "parent": null,
      "children": [],
      "seconds": 0.034,
      "output": null,
      "artifacts": {},
      "scopes": [
        {
          "id": "step-1",
          "title": "",
          "tasks": [],
          "status": "done",
          "branch": null,
          "commit": null,
          "attempts": 1,
          "error": null,
          "log": "@FOLDER@/project/.git/swarm/runs/r/steps/1-step-1.log"
        },
        {
          "id": "step-2",
          "title": "",
          "tasks": [],
          "status": "failed",
          "branch": null,
          "commit": null,
          "attempts": 1,
          "error": "Step step-2 exited with 1.",
          "log": null
        }
      ]
    }
  files/run.json: |
    {
      "version": 1,
      "run": "r",
      "pid": 14974,
      "created": 1798049812.8688486,
      "state_dir": "@FOLDER@/project/.git/swarm/runs/r",
      "recipe": "steps",
      "recipe_file": "@FOLDER@/project/.swarm/recipes/steps.json",
      "cwd": "@FOLDER@/project",
      "launcher": "coordinator",
      "report": false,
      "values": {},
      "artifacts": {},
      "mailbox": {},
      "retire_when": null
    }
  files/steps/.1-step-1.3712dfa7327a.out: |
    piped
  files/steps/.2-step-2.46edb0ffdc12.out: ''
  files/steps/1-step-1.log: |
    piped
  run.json: '{"format": "swarm-run", "version": 1, "run": "r", "kind": "recipe", "created": 1798049812.8688486, "events": [{"type": "run.created", "at": 1798049812.868935, "data": {"recipe": "steps", "recipe_file": "@FOLDER@/project/.swarm/recipes/steps.json", "cwd": "@FOLDER@/project", "launcher": "coordinator", "report": false, "values": {}, "artifacts": {}, "mailbox": {}, "retire_when": null, "settings": {"hooks": {}, "max_children": 100}, "steps": {"children": [{"id": "step-1", "argv": ["sh", "-c", "echo early >> \"$SCRATCH/calls\"; echo piped"]}, {"id": "step-2", "argv": ["sh", "-c", "echo broken >> \"$SCRATCH/calls\"; [ -e \"$SCRATCH/go\" ] && cat"]}], "failure": 1}}}, {"type": "run.started", "at": 1798049812.888791, "data": {"pid": 14974, "started": 864.5, "mark": "f41c5cf6a5992f0d"}}, {"type": "step.started", "at": 1798049812.891532, "data": {"step": "step-1"}}, {"type": "step.ended", "at": 1798049812.8965595, "data": {"step": "step-1", "status": "done", "code": 0, "stdout": ".1-step-1.3712dfa7327a.out", "stderr": "", "error": null}}, {"type": "step.started", "at": 1798049812.8977768, "data": {"step": "step-2"}}, {"type": "step.ended", "at": 1798049812.9020119, "data": {"step": "step-2", "status": "failed", "code": 1, "stdout": ".2-step-2.46edb0ffdc12.out", "stderr": "", "error": "Step step-2 exited with 1."}}, {"type": "run.ended", "at": 1798049812.903046, "data": {"status": "failed", "error": "Step step-2 exited with 1.", "cause": null}}], "messages": [], "effects": []}'
