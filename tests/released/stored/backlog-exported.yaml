project/.git/HEAD: |
  ref: refs/heads/main
project/.git/config: "[core]\n\trepositoryformatversion = 0\n\tfilemode = true\n\tbare = false\n\tlogallrefupdates = true\n[remote \"origin\"]\n\turl = @FOLDER@/remote.git\n\tfetch = +refs/heads/*:refs/remotes/origin/*\n[branch \"main\"]\n\tremote = origin\n\tmerge = refs/heads/main\n"
project/.git/logs/HEAD: "0000000000000000000000000000000000000000 3e1c97998c0f3d41f7782575fa6060199ca0c593 Test <test@example.com> 1798049928 +0000\tclone: from @FOLDER@/remote.git\n"
project/.git/logs/refs/heads/main: "0000000000000000000000000000000000000000 3e1c97998c0f3d41f7782575fa6060199ca0c593 Test <test@example.com> 1798049928 +0000\tclone: from @FOLDER@/remote.git\n"
project/.git/logs/refs/remotes/origin/HEAD: "0000000000000000000000000000000000000000 3e1c97998c0f3d41f7782575fa6060199ca0c593 Test <test@example.com> 1798049928 +0000\tclone: from @FOLDER@/remote.git\n"
project/.git/objects: |+
  blob
  mark :1
  data 10
  # Project

  reset refs/tips/0
  commit refs/tips/0
  mark :2
  author Test <test@example.com> 1798049926 +0000
  committer Test <test@example.com> 1798049926 +0000
  data 10
  Add files
  M 100644 :1 README.md

  blob
  mark :3
  data 38
  - [ ] early
  - [ ] broken
    - Retry: 1

  blob
  mark :4
  data 198
  version = 1
  agent = "scripted"
  models = ["first", "second"]
  verify = "test ! -e red"
  agents = 1
  limit_backoff = "0.1s"
  on_critical_failure = "wait"

  [hooks]
  "run.ended" = 'cat >> "$SCRATCH/hooked"'

  commit refs/tips/0
  mark :5
  author Test <test@example.com> 1798049926 +0000
  committer Test <test@example.com> 1798049926 +0000
  data 10
  Add files
  from :2
  M 100644 :3 backlog.md
  M 100644 :4 swarm.toml

project/.git/packed-refs: "# pack-refs with: peeled fully-peeled sorted \n3e1c97998c0f3d41f7782575fa6060199ca0c593 refs/remotes/origin/main\n"
project/.git/refs/heads/main: |
  3e1c97998c0f3d41f7782575fa6060199ca0c593
project/.git/refs/remotes/origin/HEAD: |
  ref: refs/remotes/origin/main
project/README.md: |
  # Project
project/backlog.md: |
  - [ ] early
  - [ ] broken
    - Retry: 1
project/swarm.toml: |
  version = 1
  agent = "scripted"
  models = ["first", "second"]
  verify = "test ! -e red"
  agents = 1
  limit_backoff = "0.1s"
  on_critical_failure = "wait"

  [hooks]
  "run.ended" = 'cat >> "$SCRATCH/hooked"'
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
  author Test <test@example.com> 1798049926 +0000
  committer Test <test@example.com> 1798049926 +0000
  data 10
  Add files
  M 100644 :1 README.md

  blob
  mark :3
  data 38
  - [ ] early
  - [ ] broken
    - Retry: 1

  blob
  mark :4
  data 198
  version = 1
  agent = "scripted"
  models = ["first", "second"]
  verify = "test ! -e red"
  agents = 1
  limit_backoff = "0.1s"
  on_critical_failure = "wait"

  [hooks]
  "run.ended" = 'cat >> "$SCRATCH/hooked"'

  commit refs/tips/0
  mark :5
  author Test <test@example.com> 1798049926 +0000
  committer Test <test@example.com> 1798049926 +0000
  data 10
  Add files
  from :2
  M 100644 :3 backlog.md
  M 100644 :4 swarm.toml

remote.git/refs/heads/main: |
  3e1c97998c0f3d41f7782575fa6060199ca0c593
scratch/agent.sh: |
  prompt=$(cat)
  echo "$SWARM_SCOPE" >> "$SCRATCH/calls"
  echo '["Used", 10, 5, 1.0]'
  [ -e "$SWARM_SCOPE.txt" ] || echo "call $(wc -l < "$SCRATCH/calls")" > "$SWARM_SCOPE.txt"
  case "$prompt" in *"Add a second line"*) echo revised >> "$SWARM_SCOPE.txt" ;; esac
  case $SWARM_SCOPE in
  held)
      touch "$SCRATCH/held.waits"
      until [ -e "$SCRATCH/go" ] || [ -e "$SCRATCH/held.go" ]; do sleep 0.05; done ;;
  retried)
      if [ "$SWARM_ATTEMPT" = 1 ]; then touch red; else rm -f red; fi ;;
  broken)
      [ -e "$SCRATCH/go" ] ;;
  limited)
      [ "$MODEL" = second ] || echo '["Failed", "rate_limit", "Limit reached", 1]' ;;
  talker)
      swarm-runner post "Half way."
      swarm-runner ask "Tabs or spaces?" --wait 1
      swarm-runner propose "Tidy up" --body "Remove what is unused." ;;
  left | right)
      echo "$SWARM_SCOPE" > README.md ;;
  esac
scratch/calls: |
  early
  broken
scratch/hooked: |
  {"run": "r", "seq": 22, "at": 1798049927.7141535, "type": "run.ended", "data": {"status": "degraded", "error": null}}
scratch/r.swarm.zip:
  commits.bundle: !!binary |
    IyB2MiBnaXQgYnVuZGxlCi0zZTFjOTc5OThjMGYzZDQxZjc3ODI1NzVmYTYwNjAxOTljYTBjNTkz
    IEFkZCBmaWxlcwo5ZmFkMGVlNzk3ZWNhZjM3ZWJiYmRjNDY3YmQ1ODFhZWM0MmVmZDY4IHJlZnMv
    aGVhZHMvc3dhcm0vci9lYXJseQpiYzQzMTk4ZTYyY2NhMzc4ZDQ3OWQ5Zjc2NGFjNGIwYjYyYTI1
    ZmM5IHJlZnMvc3dhcm0vci9icm9rZW4vYXR0ZW1wdC0xCjlmYWQwZWU3OTdlY2FmMzdlYmJiZGM0
    NjdiZDU4MWFlYzQyZWZkNjggcmVmcy9zd2FybS9yL2Vhcmx5L2F0dGVtcHQtMQoKUEFDSwAAAAIA
    AAAGmw14nJWLSwrCMBBA9zlF9qJMms9kRMQ72AtM4xTFxpY0ot7egCfwLd7iwatFRIc4sHUGAjnr
    XYg2pCSDpyEyRmZwBoGISS1c5FG1FZMIiWKC0V6cGRFj59GPHCCAIUoMyZNV/KzXuehe1qoPtfkk
    b87LJLs056M2SBEcUYd6Aw3Var7VKn8sSrhMH6XOLy552/N63+tf+gLtjkAC7ASAHHicu814g1G3
    pCg1VcE0Jc0yMc0gKdXMxDglxcDE1NzAONXCJM3A2DwpydDcwMQgxcgi1cB4ou5UseDEslSF0rzk
    /NzczJKS1BSF8vyibC4Ai64YFqcJeJwzNDAwMzFRCHJ1dPF11ctNYbi1me1LXJao14Z/AdeKZnxM
    PX88eJIhRFFSYnJ2Tn46SFW3ue7TJZIp5zRZZJqX///y/trqh5thqorys1Pz9EoqShi2Xu/yqE+1
    mnBi+QwFkbUT9lbf8GSEqiouTyzK1SvJz81hcJL9VqKtYsHz6fkRDZu5kVvaJqm+AwDG9z156AKA
    FXicASgA1/+XAZYBkFIeZWFybHkudHh0AO3Tof4KxAiyhG8al+y3S8nPa8QlkXEmXkgSaDd4nEtO
    zMlRMOQCAAmaAfg3eJxLTszJUTDiAgAJnAH5crdFP3ZAG2lZuEZYl+84yYshFOU=
  files/actors/4/.1-agent-1.7e365987c4ea.out: ''
  files/actors/4/.join.7b37d3f9f60e.out: |
    --- branch: agent-1 status: done ---
  files/attempts/broken/1/log.txt: |
    ── 18:18:47 agent
    ── 18:18:47 scripted exited with 1.
  files/attempts/broken/1/prompt.md: |
    You are one of several agents working on this repository at once, each in a git worktree of its own. Nobody is watching
    as you work, so finish the task below by yourself.

    ---
    version: 1
    id: broken
    title: broken
    tasks: [broken]
    zone: []
    depends_on: []
    after: []
    retry: 1
    ---

    # broken

    <!-- from backlog.md:2, task broken -->

    - Retry: 1

    ## Rules

    - Work only inside the current directory, on the branch `swarm/r/broken`. Do not switch branches or push.
    - Never use `git stash`: all worktrees share one stash, so you could take another agent's work or lose yours.
    - This has to pass when you are done: `test ! -e red`
    - If you need ports, use the ten from `$SWARM_PORT` up. Whatever you leave running is ended.
    - You may commit. What you leave uncommitted is committed for you.
    - End with a short summary of what you changed. The reviewer and the agents that build on your work will read it.

    ## Reaching the others

    Run `@BIN@/swarm-runner` with one of these:

    - `post "TEXT"` tells the room something.
    - `ask "QUESTION"` asks the operator, and waits a while for the answer. Use it only when you cannot decide.
    - `zone PATH...` asks for leave to change more paths. It is granted when no other agent holds them.
    - `propose "TITLE" --body "DETAILS" --file PATH` adds a follow-up task, which starts on top of your work.
  files/attempts/broken/1/result.json: |-
    {
      "version": 1,
      "run": "r",
      "scope": "broken",
      "number": 1,
      "status": "failed",
      "failure": "crash",
      "error": "scripted exited with 1.",
      "output": "",
      "retry_at": null,
      "branch": "swarm/r/broken",
      "start": "3e1c97998c0f3d41f7782575fa6060199ca0c593",
      "commit": "bc43198e62cca378d479d9f764ac4b0b62a25fc9",
      "parents": [],
      "saved_ref": "refs/swarm/r/broken/attempt-1",
      "files": [],
      "verified": false,
      "pushed": false,
      "summary": "",
      "usage": {
        "input_tokens": 10,
        "output_tokens": 5,
        "dollars": 1.0
      },
      "conversation": null,
      "seconds": {
        "prepare": 0.011,
        "setup": 0.002,
        "agent": 0.032
      },
      "warnings": []
    }
  files/attempts/broken/1/scope.md: |
    ---
    version: 1
    id: broken
    title: broken
    tasks: [broken]
    zone: []
    depends_on: []
    after: []
    retry: 1
    ---

    # broken

    <!-- from backlog.md:2, task broken -->

    - Retry: 1
  files/attempts/broken/1/transcript.jsonl: |
    ["Used", 10, 5, 1.0]
  files/attempts/early/1/log.txt: |
    ── 18:18:47 agent
    ── 18:18:47 $ test ! -e red
    ── 18:18:47 done: swarm/r/early at 9fad0ee797ecaf37ebbbdc467bd581aec42efd68
  files/attempts/early/1/prompt.md: |
    You are one of several agents working on this repository at once, each in a git worktree of its own. Nobody is watching
    as you work, so finish the task below by yourself.

    ---
    version: 1
    id: early
    title: early
    tasks: [early]
    zone: []
    depends_on: []
    after: []
    ---

    # early

    <!-- from backlog.md:1, task early -->

    ## Rules

    - Work only inside the current directory, on the branch `swarm/r/early`. Do not switch branches or push.
    - Never use `git stash`: all worktrees share one stash, so you could take another agent's work or lose yours.
    - This has to pass when you are done: `test ! -e red`
    - If you need ports, use the ten from `$SWARM_PORT` up. Whatever you leave running is ended.
    - You may commit. What you leave uncommitted is committed for you.
    - End with a short summary of what you changed. The reviewer and the agents that build on your work will read it.

    ## Reaching the others

    Run `@BIN@/swarm-runner` with one of these:

    - `post "TEXT"` tells the room something.
    - `ask "QUESTION"` asks the operator, and waits a while for the answer. Use it only when you cannot decide.
    - `zone PATH...` asks for leave to change more paths. It is granted when no other agent holds them.
    - `propose "TITLE" --body "DETAILS" --file PATH` adds a follow-up task, which starts on top of your work.
  files/attempts/early/1/result.json: |-
    {
      "version": 1,
      "run": "r",
      "scope": "early",
      "number": 1,
      "status": "done",
      "failure": null,
      "error": null,
      "output": "",
      "retry_at": null,
      "branch": "swarm/r/early",
      "start": "3e1c97998c0f3d41f7782575fa6060199ca0c593",
      "commit": "9fad0ee797ecaf37ebbbdc467bd581aec42efd68",
      "parents": [],
      "saved_ref": "refs/swarm/r/early/attempt-1",
      "files": [
        "early.txt"
      ],
      "verified": true,
      "pushed": false,
      "summary": "",
      "usage": {
        "input_tokens": 10,
        "output_tokens": 5,
        "dollars": 1.0
      },
      "conversation": null,
      "seconds": {
        "prepare": 0.018,
        "setup": 0.008,
        "agent": 0.014,
        "check": 0.024,
        "verify": 0.013
      },
      "warnings": []
    }
  files/attempts/early/1/scope.md: |
    ---
    version: 1
    id: early
    title: early
    tasks: [early]
    zone: []
    depends_on: []
    after: []
    ---

    # early

    <!-- from backlog.md:1, task early -->
  files/attempts/early/1/transcript.jsonl: |
    ["Used", 10, 5, 1.0]
  files/progress.json: |
    {
      "version": 1,
      "run": "r",
      "status": "degraded",
      "updated": 1798049927.7141535,
      "counts": {
        "done": 1,
        "failed": 1
      },
      "running": [],
      "cost": {
        "input_tokens": 20,
        "output_tokens": 10,
        "dollars": 2.0,
        "partial": false
      }
    }
  files/result.json: |
    {
      "version": 1,
      "run": "r",
      "kind": "backlog",
      "status": "degraded",
      "error": null,
      "cause": null,
      "base": {
        "ref": "main",
        "commit": "3e1c97998c0f3d41f7782575fa6060199ca0c593"
      },
      "remote": null,
      "seconds": 0.185,
      "cost": {
        "input_tokens": 20,
        "output_tokens": 10,
        "dollars": 2.0,
        "partial": false
      },
      "integration": null,
      "sync": null,
      "warnings": [],
      "scopes": [
        {
          "id": "early",
          "title": "early",
          "tasks": [
            "early"
          ],
          "status": "done",
          "branch": "swarm/r/early",
          "commit": "9fad0ee797ecaf37ebbbdc467bd581aec42efd68",
          "attempts": 1,
          "error": null,
          "verified": true,
          "pushed": false,
          "saved_ref": "refs/swarm/r/early/attempt-1",
          "log": "@FOLDER@/project/.git/swarm/runs/r/attempts/early/1/log.txt",
          "cost": {
            "input_tokens": 10,
            "output_tokens": 5,
            "dollars": 1.0,
            "partial": false
          }
        },
        {
          "id": "broken",
          "title": "broken",
          "tasks": [
            "broken"
          ],
          "status": "failed",
          "branch": "swarm/r/broken",
          "commit": null,
          "attempts": 1,
          "error": "scripted exited with 1.",
          "verified": false,
          "pushed": false,
          "saved_ref": "refs/swarm/r/broken/attempt-1",
          "log": "@FOLDER@/project/.git/swarm/runs/r/attempts/broken/1/log.txt",
          "cost": {
            "input_tokens": 10,
            "output_tokens": 5,
            "dollars": 1.0,
            "partial": false
          }
        }
      ]
    }
  files/run.json: |
    {
      "version": 1,
      "run": "r",
      "kind": "backlog",
      "settings": {
        "version": 1,
        "agents": 1,
        "agent": "scripted",
        "agent_cmd": null,
        "model": null,
        "models": [
          "first",
          "second"
        ],
        "escalate": [],
        "roles": {},
        "verify": "test ! -e red",
        "base": null,
        "remote": null,
        "push": false,
        "push_batch": null,
        "retry": 2,
        "backoff": 0.0,
        "timeout": 1800.0,
        "stall_timeout": 600.0,
        "limit_backoff": 0.1,
        "lease": 60.0,
        "recover": null,
        "on_critical_failure": "wait",
        "budget": null,
        "scope_budget": null,
        "copied": [],
        "linked": [],
        "setup": null,
        "lock_files": [],
        "sandbox": false,
        "max_depth": 2,
        "shared": [],
        "regenerate": {},
        "squash": false,
        "max_unreviewed": null,
        "max_followups": 10,
        "max_children": 100,
        "worker_wait": 120.0,
        "tenant": null,
        "hooks": {
          "run.ended": "cat >> \"$SCRATCH/hooked\""
        },
        "templates": ".swarm/templates"
      },
      "roles": {
        "implementer": {
          "agent": "scripted",
          "agent_cmd": null,
          "models": [
            "first",
            "second"
          ],
          "escalate": [],
          "instructions": "",
          "tools": [],
          "tags": [],
          "read_only": false
        }
      },
      "base": {
        "ref": "main",
        "commit": "3e1c97998c0f3d41f7782575fa6060199ca0c593"
      },
      "remote": null,
      "push_batch": 1,
      "checkout": "@FOLDER@/project",
      "source": {
        "source": "@FOLDER@/project/backlog.md",
        "format": null,
        "unit": null,
        "labels": [],
        "only": [],
        "sections": [],
        "limit": null,
        "group_by": null,
        "ordered": false,
        "scout": false
      },
      "merged_before": [],
      "watch": false,
      "claim": "chain",
      "fleet": null,
      "sync": false,
      "integrate": false
    }
  files/scopes/broken.md: |
    ---
    version: 1
    id: broken
    title: broken
    tasks: [broken]
    zone: []
    depends_on: []
    after: []
    retry: 1
    ---

    # broken

    <!-- from backlog.md:2, task broken -->

    - Retry: 1
  files/scopes/early.md: |
    ---
    version: 1
    id: early
    title: early
    tasks: [early]
    zone: []
    depends_on: []
    after: []
    ---

    # early

    <!-- from backlog.md:1, task early -->
  run.json: '{"format": "swarm-run", "version": 1, "run": "r", "kind": "backlog", "created": 1798049927.528776, "events": [{"type": "run.created", "at": 1798049927.528864, "data": {"settings": {"version": 1, "agents": 1, "agent": "scripted", "agent_cmd": null, "model": null, "models": ["first", "second"], "escalate": [], "roles": {}, "verify": "test ! -e red", "base": null, "remote": null, "push": false, "push_batch": null, "retry": 2, "backoff": 0.0, "timeout": 1800.0, "stall_timeout": 600.0, "limit_backoff": 0.1, "lease": 60.0, "recover": null, "on_critical_failure": "wait", "budget": null, "scope_budget": null, "copied": [], "linked": [], "setup": null, "lock_files": [], "sandbox": false, "max_depth": 2, "shared": [], "regenerate": {}, "squash": false, "max_unreviewed": null, "max_followups": 10, "max_children": 100, "worker_wait": 120.0, "tenant": null, "hooks": {"run.ended": "cat >> \"$SCRATCH/hooked\""}, "templates": ".swarm/templates"}, "roles": {"implementer": {"agent": "scripted", "agent_cmd": null, "models": ["first", "second"], "escalate": [], "instructions": "", "tools": [], "tags": [], "read_only": false}}, "base": {"ref": "main", "commit": "3e1c97998c0f3d41f7782575fa6060199ca0c593"}, "remote": null, "push_batch": 1, "checkout": "@FOLDER@/project", "source": {"source": "@FOLDER@/project/backlog.md", "format": null, "unit": null, "labels": [], "only": [], "sections": [], "limit": null, "group_by": null, "ordered": false, "scout": false}, "merged_before": [], "watch": false, "claim": "chain", "fleet": null, "sync": false, "integrate": false}}, {"type": "plan.updated", "at": 1798049927.5290024, "data": {"scopes": [{"id": "early", "title": "early", "tasks": ["early"]}, {"id": "broken", "title": "broken", "tasks": ["broken"], "retry": 1}], "fingerprints": {"early": "e2eba3b1a4d1026994f577b865bb392e9bc8bee5d1020612d04b65154723bc83", "broken": "c59b34a85fd70679e1e3a22aa8a586222bd5c269310b1e9cf22e8620cc857bc2"}, "task_titles": {"early": "early", "broken": "broken"}}}, {"type": "run.started", "at": 1798049927.5542886, "data": {"pid": 18009, "started": 978.77, "mark": "07d81470a88680be"}}, {"type": "actor.hired", "at": 1798049927.55668, "data": {"actors": ["agent-1"]}}, {"type": "actor.joined", "at": 1798049927.5697432, "data": {"actor": "agent-1", "pid": 18022, "started": 979.43}}, {"type": "actor.idle", "at": 1798049927.57085, "data": {"actor": "agent-1"}}, {"type": "attempt.assigned", "at": 1798049927.5710208, "data": {"scope": "early", "actor": "agent-1", "number": 1, "parents": [], "model": "first", "provider": "scripted first"}}, {"type": "attempt.claimed", "at": 1798049927.5757303, "data": {"scope": "early"}}, {"type": "attempt.touched", "at": 1798049927.6552103, "data": {"scope": "early", "touched": {"early.txt": [[0, 0]]}}}, {"type": "attempt.checkpoint", "at": 1798049927.6558912, "data": {"scope": "early", "work": {"start": "3e1c97998c0f3d41f7782575fa6060199ca0c593", "commit": "9fad0ee797ecaf37ebbbdc467bd581aec42efd68", "state": "finished", "summary": ""}}}, {"type": "attempt.checkpoint", "at": 1798049927.656017, "data": {"scope": "early", "work": {"start": "3e1c97998c0f3d41f7782575fa6060199ca0c593", "commit": "9fad0ee797ecaf37ebbbdc467bd581aec42efd68", "state": "verified", "summary": ""}}}, {"type": "attempt.ended", "at": 1798049927.6572874, "data": {"scope": "early", "result": {"version": 1, "run": "r", "scope": "early", "number": 1, "status": "done", "failure": null, "error": null, "retry_at": null, "branch": "swarm/r/early", "start": "3e1c97998c0f3d41f7782575fa6060199ca0c593", "commit": "9fad0ee797ecaf37ebbbdc467bd581aec42efd68", "parents": [], "saved_ref": "refs/swarm/r/early/attempt-1", "verified": true, "pushed": false, "summary": "", "usage": {"input_tokens": 10, "output_tokens": 5, "dollars": 1.0}, "conversation": null, "seconds": {"prepare": 0.018, "setup": 0.008, "agent": 0.014, "check": 0.024, "verify": 0.013}, "warnings": []}, "work": {"start": "3e1c97998c0f3d41f7782575fa6060199ca0c593", "commit": "9fad0ee797ecaf37ebbbdc467bd581aec42efd68", "summary": "", "state": "verified"}}}, {"type": "scope.done", "at": 1798049927.6572874, "data": {"scope": "early", "branch": "swarm/r/early", "commit": "9fad0ee797ecaf37ebbbdc467bd581aec42efd68"}}, {"type": "actor.idle", "at": 1798049927.6577475, "data": {"actor": "agent-1"}}, {"type": "attempt.assigned", "at": 1798049927.6579163, "data": {"scope": "broken", "actor": "agent-1", "number": 1, "parents": [], "model": "first", "provider": "scripted first"}}, {"type": "attempt.claimed", "at": 1798049927.6617677, "data": {"scope": "broken"}}, {"type": "attempt.ended", "at": 1798049927.7058105, "data": {"scope": "broken", "result": {"version": 1, "run": "r", "scope": "broken", "number": 1, "status": "failed", "failure": "crash", "error": "scripted exited with 1.", "retry_at": null, "branch": "swarm/r/broken", "start": "3e1c97998c0f3d41f7782575fa6060199ca0c593", "commit": "bc43198e62cca378d479d9f764ac4b0b62a25fc9", "parents": [], "saved_ref": "refs/swarm/r/broken/attempt-1", "verified": false, "pushed": false, "summary": "", "usage": {"input_tokens": 10, "output_tokens": 5, "dollars": 1.0}, "conversation": null, "seconds": {"prepare": 0.011, "setup": 0.002, "agent": 0.032}, "warnings": []}, "work": null}}, {"type": "scope.failed", "at": 1798049927.7058105, "data": {"scope": "broken", "error": "scripted exited with 1.", "feedback": "The last attempt failed. scripted exited with 1."}}, {"type": "actor.idle", "at": 1798049927.7060578, "data": {"actor": "agent-1"}}, {"type": "actor.dismissed", "at": 1798049927.7061315, "data": {"actor": "agent-1"}}, {"type": "actor.left", "at": 1798049927.7077587, "data": {"actor": "agent-1"}}, {"type": "run.ended", "at": 1798049927.7141535, "data": {"status": "degraded", "error": null}}], "messages": [{"at": 1798049927.5671604, "envelope": {"to": "room:r", "type": "actor.join", "from": "branch:r/agent-1", "summary": "joined", "body": {"pid": 18022, "started": 979.43}, "reply_to": null, "correlation_id": null, "metadata": {}, "id": "56651c824f784eac9343e5cf3d02d298"}}, {"at": 1798049927.5703022, "envelope": {"to": "room:r", "type": "awaiting_assignment", "from": "branch:r/agent-1", "summary": "ready for work", "body": null, "reply_to": null, "correlation_id": null, "metadata": {}, "id": "240c24f0fd6b43719686ba5dfc119273"}}, {"at": 1798049927.5735624, "envelope": {"to": "branch:r/agent-1", "type": "task.assign", "from": "run:r", "summary": "assigns early", "body": {"version": 1, "run": "r", "scope": "early", "actor": "agent-1", "tasks": ["early"], "title": "early", "text": "---\nversion: 1\nid: early\ntitle: early\ntasks: [early]\nzone: []\ndepends_on: []\nafter: []\n---\n\n# early\n\n<!-- from backlog.md:1, task early -->\n", "attempt": 1, "number": 1, "purpose": "attempt", "repo": "@FOLDER@/project", "attempt_dir": "@FOLDER@/project/.git/swarm/runs/r/attempts/early/1", "base": "3e1c97998c0f3d41f7782575fa6060199ca0c593", "parents": [], "branch": "swarm/r/early", "remote": null, "replaces": [], "push_later": false, "zone": [], "shared": [], "verify": ["test ! -e red"], "baseline": "test ! -e red", "agent": {"name": "scripted", "command": [], "model": "first", "instructions": "", "tools": [], "read_only": false}, "provision": {"copied": [], "linked": [], "setup": null, "lock_files": []}, "recover": null, "timeout": 1800.0, "stall_timeout": 600.0, "sandbox": false, "tags": [], "priority": 0, "template": "prompts/implement.md.j2", "template_overrides": "@FOLDER@/project/.swarm/templates", "briefings": [], "work": null, "feedback": "", "conversation": null}, "reply_to": null, "correlation_id": null, "metadata": {}, "id": "9523b8fd45484039b29d4b5a7761cba4"}}, {"at": 1798049927.574831, "envelope": {"to": "room:r", "type": "task.claim", "from": "branch:r/agent-1", "summary": "claims early", "body": {"scope": "early", "number": 1, "tasks": ["early"], "branch": "swarm/r/early", "zone": []}, "reply_to": null, "correlation_id": null, "metadata": {}, "id": "1e1346e08bf94ccd9c0bd7256ab3178f"}}, {"at": 1798049927.6402125, "envelope": {"to": "run:r", "type": "task.touched", "from": "branch:r/agent-1", "summary": "", "body": {"scope": "early", "number": 1, "touched": {"early.txt": [[0, 0]]}}, "reply_to": null, "correlation_id": null, "metadata": {}, "id": "b01e4d1f44fe40b6bf2d1b315fcc279b"}}, {"at": 1798049927.6406205, "envelope": {"to": "run:r", "type": "task.checkpoint", "from": "branch:r/agent-1", "summary": "", "body": {"scope": "early", "number": 1, "work": {"start": "3e1c97998c0f3d41f7782575fa6060199ca0c593", "commit": "9fad0ee797ecaf37ebbbdc467bd581aec42efd68", "state": "finished", "summary": ""}}, "reply_to": null, "correlation_id": null, "metadata": {}, "id": "8ac06c5a3b37450b88467d70f960e65b"}}, {"at": 1798049927.653302, "envelope": {"to": "run:r", "type": "task.checkpoint", "from": "branch:r/agent-1", "summary": "", "body": {"scope": "early", "number": 1, "work": {"start": "3e1c97998c0f3d41f7782575fa6060199ca0c593", "commit": "9fad0ee797ecaf37ebbbdc467bd581aec42efd68", "state": "verified", "summary": ""}}, "reply_to": null, "correlation_id": null, "metadata": {}, "id": "48dcf454be3c4c64aba5b1b0e868f61b"}}, {"at": 1798049927.6542814, "envelope": {"to": "room:r", "type": "task.result", "from": "branch:r/agent-1", "summary": "early: done", "body": {"version": 1, "run": "r", "scope": "early", "number": 1, "status": "done", "failure": null, "error": null, "output": "", "retry_at": null, "branch": "swarm/r/early", "start": "3e1c97998c0f3d41f7782575fa6060199ca0c593", "commit": "9fad0ee797ecaf37ebbbdc467bd581aec42efd68", "parents": [], "saved_ref": "refs/swarm/r/early/attempt-1", "files": ["early.txt"], "verified": true, "pushed": false, "summary": "", "usage": {"input_tokens": 10, "output_tokens": 5, "dollars": 1.0}, "conversation": null, "seconds": {"prepare": 0.018, "setup": 0.008, "agent": 0.014, "check": 0.024, "verify": 0.013}, "warnings": []}, "reply_to": null, "correlation_id": null, "metadata": {}, "id": "4b7d17629ea24d53b046a07ded9d1dc0"}}, {"at": 1798049927.6544223, "envelope": {"to": "room:r", "type": "awaiting_assignment", "from": "branch:r/agent-1", "summary": "ready for work", "body": null, "reply_to": null, "correlation_id": null, "metadata": {}, "id": "d15db879d3034588a4d0223ccd203453"}}, {"at": 1798049927.658403, "envelope": {"to": "branch:r/agent-1", "type": "task.assign", "from": "run:r", "summary": "assigns broken", "body": {"version": 1, "run": "r", "scope": "broken", "actor": "agent-1", "tasks": ["broken"], "title": "broken", "text": "---\nversion: 1\nid: broken\ntitle: broken\ntasks: [broken]\nzone: []\ndepends_on: []\nafter: []\nretry: 1\n---\n\n# broken\n\n<!-- from backlog.md:2, task broken -->\n\n- Retry: 1\n", "attempt": 1, "number": 1, "purpose": "attempt", "repo": "@FOLDER@/project", "attempt_dir": "@FOLDER@/project/.git/swarm/runs/r/attempts/broken/1", "base": "3e1c97998c0f3d41f7782575fa6060199ca0c593", "parents": [], "branch": "swarm/r/broken", "remote": null, "replaces": [], "push_later": false, "zone": [], "shared": [], "verify": ["test ! -e red"], "baseline": "test ! -e red", "agent": {"name": "scripted", "command": [], "model": "first", "instructions": "", "tools": [], "read_only": false}, "provision": {"copied": [], "linked": [], "setup": null, "lock_files": []}, "recover": null, "timeout": 1800.0, "stall_timeout": 600.0, "sandbox": false, "tags": [], "priority": 0, "template": "prompts/implement.md.j2", "template_overrides": "@FOLDER@/project/.swarm/templates", "briefings": [], "work": null, "feedback": "", "conversation": null}, "reply_to": null, "correlation_id": null, "metadata": {}, "id": "7857835aabd14bddad8795ca556efbb4"}}, {"at": 1798049927.6594505, "envelope": {"to": "room:r", "type": "task.claim", "from": "branch:r/agent-1", "summary": "claims broken", "body": {"scope": "broken", "number": 1, "tasks": ["broken"], "branch": "swarm/r/broken", "zone": []}, "reply_to": null, "correlation_id": null, "metadata": {}, "id": "c16ade3fd5084ece9507db65995b94c0"}}, {"at": 1798049927.7049727, "envelope": {"to": "room:r", "type": "task.result", "from": "branch:r/agent-1", "summary": "broken: scripted exited with 1.", "body": {"version": 1, "run": "r", "scope": "broken", "number": 1, "status": "failed", "failure": "crash", "error": "scripted exited with 1.", "output": "", "retry_at": null, "branch": "swarm/r/broken", "start": "3e1c97998c0f3d41f7782575fa6060199ca0c593", "commit": "bc43198e62cca378d479d9f764ac4b0b62a25fc9", "parents": [], "saved_ref": "refs/swarm/r/broken/attempt-1", "files": [], "verified": false, "pushed": false, "summary": "", "usage": {"input_tokens": 10, "output_tokens": 5, "dollars": 1.0}, "conversation": null, "seconds": {"prepare": 0.011, "setup": 0.002, "agent": 0.032}, "warnings": []}, "reply_to": null, "correlation_id": null, "metadata": {}, "id": "1bebdb7ac47b4a2aa25ef5ea52c02d73"}}, {"at": 1798049927.7051227, "envelope": {"to": "room:r", "type": "awaiting_assignment", "from": "branch:r/agent-1", "summary": "ready for work", "body": null, "reply_to": null, "correlation_id": null, "metadata": {}, "id": "759659cdd70a45499bdcb56040ffdef1"}}, {"at": 1798049927.7061906, "envelope": {"to": "branch:r/agent-1", "type": "control.kill", "from": "run:r", "summary": "no more work", "body": null, "reply_to": null, "correlation_id": null, "metadata": {}, "id": "3be16df8df254b28a7e88c588b4ccdd6"}}, {"at": 1798049927.7073784, "envelope": {"to": "room:r", "type": "actor.leave", "from": "branch:r/agent-1", "summary": "left", "body": null, "reply_to": null, "correlation_id": null, "metadata": {}, "id": "7a9c52e64589455ab09145fd9f6725a1"}}], "effects": []}'
scratch/scripted-1.dist-info/METADATA: |
  Name: scripted
  Version: 1
scratch/scripted-1.dist-info/entry_points.txt: |
  [swarm.adapters]
  scripted = scripted:Scripted
scratch/scripted.py: |
  import json

  from swarm_runner import adapter


  class Scripted:
      program = "sh"
      login = "it needs none"

      def command(self, call):
          return adapter.Command(["sh", call.env["SCRATCH"] + "/agent.sh"], {"MODEL": call.model})

      def read(self, line, *, stderr):
          kind, *fields = json.loads(line)
          yield getattr(adapter, kind)(*fields)
