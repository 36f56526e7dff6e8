project/.git/COMMIT_EDITMSG: |
  Add files
project/.git/HEAD: |
  ref: refs/heads/main
project/.git/config: "[core]\n\trepositoryformatversion = 0\n\tfilemode = true\n\tbare = false\n\tlogallrefupdates = true\n[remote \"origin\"]\n\turl = @FOLDER@/remote.git\n\tfetch = +refs/heads/*:refs/remotes/origin/*\n[branch \"main\"]\n\tremote = origin\n\tmerge = refs/heads/main\n"
project/.git/logs/HEAD: "0000000000000000000000000000000000000000 ee1b9cc6b2e9bbcf406e890dc2da540e3a650670 Test <test@example.com> 1798049919 +0000\tcommit (initial): Add files\nee1b9cc6b2e9bbcf406e890dc2da540e3a650670 f76ca4d113b6554cda54797d94b76fb4939065dd Test <test@example.com> 1798049919 +0000\tcommit: Add files\n"
project/.git/logs/refs/heads/main: "0000000000000000000000000000000000000000 ee1b9cc6b2e9bbcf406e890dc2da540e3a650670 Test <test@example.com> 1798049919 +0000\tcommit (initial): Add files\nee1b9cc6b2e9bbcf406e890dc2da540e3a650670 f76ca4d113b6554cda54797d94b76fb4939065dd Test <test@example.com> 1798049919 +0000\tcommit: Add files\n"
project/.git/logs/refs/heads/swarm/r/early: "0000000000000000000000000000000000000000 f76ca4d113b6554cda54797d94b76fb4939065dd Test <test@example.com> 1798049920 +0000\nf76ca4d113b6554cda54797d94b76fb4939065dd 44da9c0d884b17122aadbeb7c4c76b5e3a1f68e5 Test <test@example.com> 1798049920 +0000\tcommit: early\n"
project/.git/logs/refs/heads/swarm/r/held: |
  0000000000000000000000000000000000000000 44da9c0d884b17122aadbeb7c4c76b5e3a1f68e5 Test <test@example.com> 1798049920 +0000
project/.git/logs/refs/remotes/origin/main: "0000000000000000000000000000000000000000 ee1b9cc6b2e9bbcf406e890dc2da540e3a650670 Test <test@example.com> 1798049919 +0000\tupdate by push\nee1b9cc6b2e9bbcf406e890dc2da540e3a650670 f76ca4d113b6554cda54797d94b76fb4939065dd Test <test@example.com> 1798049919 +0000\tupdate by push\n"
project/.git/logs/refs/remotes/origin/swarm/r/early: "0000000000000000000000000000000000000000 44da9c0d884b17122aadbeb7c4c76b5e3a1f68e5 Test <test@example.com> 1798049920 +0000\tupdate by push\n"
project/.git/objects: |+
  blob
  mark :1
  data 10
  # Project

  reset refs/tips/0
  commit refs/tips/0
  mark :2
  author Test <test@example.com> 1798049919 +0000
  committer Test <test@example.com> 1798049919 +0000
  data 10
  Add files
  M 100644 :1 README.md

  blob
  mark :3
  data 77
  - [ ] early
  - [ ] held
    - Depends on: early
  - [ ] late
    - Depends on: held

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
  author Test <test@example.com> 1798049919 +0000
  committer Test <test@example.com> 1798049919 +0000
  data 10
  Add files
  from :2
  M 100644 :3 backlog.md
  M 100644 :4 swarm.toml

  blob
  mark :6
  data 7
  call 1

  commit refs/tips/0
  mark :7
  author Test <test@example.com> 1798049920 +0000
  committer Test <test@example.com> 1798049920 +0000
  data 25
  early

  Swarm-Task: early
  from :5
  M 100644 :6 early.txt

project/.git/refs/heads/main: |
  f76ca4d113b6554cda54797d94b76fb4939065dd
project/.git/refs/heads/swarm/r/early: |
  44da9c0d884b17122aadbeb7c4c76b5e3a1f68e5
project/.git/refs/heads/swarm/r/held: |
  44da9c0d884b17122aadbeb7c4c76b5e3a1f68e5
project/.git/refs/remotes/origin/main: |
  f76ca4d113b6554cda54797d94b76fb4939065dd
project/.git/refs/remotes/origin/swarm/r/early: |
  44da9c0d884b17122aadbeb7c4c76b5e3a1f68e5
project/.git/refs/swarm/r/early/attempt-1: |
  44da9c0d884b17122aadbeb7c4c76b5e3a1f68e5
project/.git/swarm/registration.lock: ''
project/.git/swarm/runs/r/actors/4/.1-agent-1.6c6491d89113.out: ''
project/.git/swarm/runs/r/attempts/early/1/log.txt: |
  ── 18:18:40 agent
  ── 18:18:40 $ test ! -e red
  ── 18:18:40 push
  ── 18:18:40 done: swarm/r/early at 44da9c0d884b17122aadbeb7c4c76b5e3a1f68e5
project/.git/swarm/runs/r/attempts/early/1/prompt.md: |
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
project/.git/swarm/runs/r/attempts/early/1/result.json: |-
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
    "start": "f76ca4d113b6554cda54797d94b76fb4939065dd",
    "commit": "44da9c0d884b17122aadbeb7c4c76b5e3a1f68e5",
    "parents": [],
    "saved_ref": "refs/swarm/r/early/attempt-1",
    "files": [
      "early.txt"
    ],
    "verified": true,
    "pushed": true,
    "summary": "",
    "usage": {
      "input_tokens": 10,
      "output_tokens": 5,
      "dollars": 1.0
    },
    "conversation": null,
    "seconds": {
      "prepare": 0.017,
      "setup": 0.008,
      "agent": 0.017,
      "check": 0.02,
      "verify": 0.012,
      "push": 0.027
    },
    "warnings": []
  }
project/.git/swarm/runs/r/attempts/early/1/scope.md: |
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
project/.git/swarm/runs/r/attempts/early/1/transcript.jsonl: |
  ["Used", 10, 5, 1.0]
project/.git/swarm/runs/r/attempts/held/1/log.txt: |
  ── 18:18:40 agent
project/.git/swarm/runs/r/attempts/held/1/prompt.md: |
  You are one of several agents working on this repository at once, each in a git worktree of its own. Nobody is watching
  as you work, so finish the task below by yourself.

  ---
  version: 1
  id: held
  title: held
  tasks: [held]
  zone: []
  depends_on: [early]
  after: []
  ---

  # held

  <!-- from backlog.md:2, task held -->

  - Depends on: early

  ## Work that came before

  ### early: early (done)

  ## Rules

  - Work only inside the current directory, on the branch `swarm/r/held`. Do not switch branches or push.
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
project/.git/swarm/runs/r/attempts/held/1/scope.md: |
  ---
  version: 1
  id: held
  title: held
  tasks: [held]
  zone: []
  depends_on: [early]
  after: []
  ---

  # held

  <!-- from backlog.md:2, task held -->

  - Depends on: early
project/.git/swarm/runs/r/attempts/held/1/transcript.jsonl: |
  ["Used", 10, 5, 1.0]
project/.git/swarm/runs/r/attendant.lock: ''
project/.git/swarm/runs/r/owner.lock: ''
project/.git/swarm/runs/r/progress.json: |
  {
    "version": 1,
    "run": "r",
    "status": "running",
    "updated": 1798049920.2257168,
    "counts": {
      "pending": 3
    },
    "running": [],
    "cost": {
      "input_tokens": null,
      "output_tokens": null,
      "dollars": null,
      "partial": false
    }
  }
project/.git/swarm/runs/r/run.json: |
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
      "push": true,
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
      "commit": "f76ca4d113b6554cda54797d94b76fb4939065dd"
    },
    "remote": "origin",
    "push_batch": 200,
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
project/.git/swarm/runs/r/scopes/early.md: |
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
project/.git/swarm/runs/r/scopes/held.md: |
  ---
  version: 1
  id: held
  title: held
  tasks: [held]
  zone: []
  depends_on: [early]
  after: []
  ---

  # held

  <!-- from backlog.md:2, task held -->

  - Depends on: early
project/.git/swarm/runs/r/scopes/late.md: |
  ---
  version: 1
  id: late
  title: late
  tasks: [late]
  zone: []
  depends_on: [held]
  after: []
  ---

  # late

  <!-- from backlog.md:4, task late -->

  - Depends on: held
project/.git/swarm/schema.lock: ''
project/.git/swarm/swarm.db: |
  BEGIN TRANSACTION;
  CREATE TABLE activity (
      run TEXT NOT NULL REFERENCES runs (id) ON DELETE CASCADE,
      actor TEXT NOT NULL,
      at REAL NOT NULL,
      data TEXT NOT NULL,
      PRIMARY KEY (run, actor)
  );
  CREATE TABLE effects (
      id TEXT PRIMARY KEY,
      run TEXT NOT NULL REFERENCES runs (id) ON DELETE CASCADE,
      kind TEXT NOT NULL,
      args TEXT NOT NULL,
      result TEXT
  );
  INSERT INTO "effects" VALUES('60623934d3225e6b419871518661408a9f5bbfd2e8e575b26db5fc839c8ad84a','r','push','{"branch": "swarm/r/early", "commit": "44da9c0d884b17122aadbeb7c4c76b5e3a1f68e5", "remote": "origin"}','{"pushed": true}');
  CREATE TABLE events (
      run TEXT NOT NULL REFERENCES runs (id) ON DELETE CASCADE,
      seq INTEGER NOT NULL,
      at REAL NOT NULL,
      type TEXT NOT NULL,
      data TEXT NOT NULL,
      PRIMARY KEY (run, seq)
  );
  INSERT INTO "events" VALUES('r',1,1.79804992019354152677e+09,'run.created','{"settings":{"version":1,"agents":1,"agent":"scripted","agent_cmd":null,"model":null,"models":["first","second"],"escalate":[],"roles":{},"verify":"test ! -e red","base":null,"remote":null,"push":true,"push_batch":null,"retry":2,"backoff":0.0,"timeout":1800.0,"stall_timeout":600.0,"limit_backoff":0.1,"lease":60.0,"recover":null,"on_critical_failure":"wait","budget":null,"scope_budget":null,"copied":[],"linked":[],"setup":null,"lock_files":[],"sandbox":false,"max_depth":2,"shared":[],"regenerate":{},"squash":false,"max_unreviewed":null,"max_followups":10,"max_children":100,"worker_wait":120.0,"tenant":null,"hooks":{"run.ended":"cat >> \"$SCRATCH/hooked\""},"templates":".swarm/templates"},"roles":{"implementer":{"agent":"scripted","agent_cmd":null,"models":["first","second"],"escalate":[],"instructions":"","tools":[],"tags":[],"read_only":false}},"base":{"ref":"main","commit":"f76ca4d113b6554cda54797d94b76fb4939065dd"},"remote":"origin","push_batch":200,"checkout":"@FOLDER@/project","source":{"source":"@FOLDER@/project/backlog.md","format":null,"unit":null,"labels":[],"only":[],"sections":[],"limit":null,"group_by":null,"ordered":false,"scout":false},"merged_before":[],"watch":false,"claim":"chain","fleet":null,"sync":false,"integrate":false}');
  INSERT INTO "events" VALUES('r',2,1.79804992019367957116e+09,'plan.updated','{"scopes":[{"id":"early","title":"early","tasks":["early"]},{"id":"held","title":"held","tasks":["held"],"depends_on":["early"]},{"id":"late","title":"late","tasks":["late"],"depends_on":["held"]}],"fingerprints":{"early":"e2eba3b1a4d1026994f577b865bb392e9bc8bee5d1020612d04b65154723bc83","held":"6ba1b72f68de9b7a82895f439e42fcec0019d89637d2779d38897f60589b61e5","late":"0cc19b79d13b56f9b176bb097f12bde4435d390d4301cd75a7ad914770acea53"},"task_titles":{"early":"early","held":"held","late":"late"}}');
  INSERT INTO "events" VALUES('r',3,1.79804992022265577311e+09,'run.started','{"pid":17540,"started":971.41,"mark":"f725a8dae2722690"}');
  INSERT INTO "events" VALUES('r',4,1.79804992022571682929e+09,'actor.hired','{"actors":["agent-1"]}');
  INSERT INTO "events" VALUES('r',5,1.79804992024651050567e+09,'actor.joined','{"actor":"agent-1","pid":17560,"started":972.1}');
  INSERT INTO "events" VALUES('r',6,1.79804992024786233903e+09,'actor.idle','{"actor":"agent-1"}');
  INSERT INTO "events" VALUES('r',7,1.79804992024805402762e+09,'attempt.assigned','{"scope":"early","actor":"agent-1","number":1,"parents":[],"model":"first","provider":"scripted first"}');
  INSERT INTO "events" VALUES('r',8,1.79804992025370669363e+09,'attempt.claimed','{"scope":"early"}');
  INSERT INTO "events" VALUES('r',9,1.79804992035773897164e+09,'attempt.touched','{"scope":"early","touched":{"early.txt":[[0,0]]}}');
  INSERT INTO "events" VALUES('r',10,1.79804992035831904409e+09,'attempt.checkpoint','{"scope":"early","work":{"start":"f76ca4d113b6554cda54797d94b76fb4939065dd","commit":"44da9c0d884b17122aadbeb7c4c76b5e3a1f68e5","state":"finished","summary":""}}');
  INSERT INTO "events" VALUES('r',11,1.79804992035841274258e+09,'attempt.checkpoint','{"scope":"early","work":{"start":"f76ca4d113b6554cda54797d94b76fb4939065dd","commit":"44da9c0d884b17122aadbeb7c4c76b5e3a1f68e5","state":"verified","summary":""}}');
  INSERT INTO "events" VALUES('r',12,1.79804992035954260823e+09,'attempt.ended','{"scope":"early","result":{"version":1,"run":"r","scope":"early","number":1,"status":"done","failure":null,"error":null,"retry_at":null,"branch":"swarm/r/early","start":"f76ca4d113b6554cda54797d94b76fb4939065dd","commit":"44da9c0d884b17122aadbeb7c4c76b5e3a1f68e5","parents":[],"saved_ref":"refs/swarm/r/early/attempt-1","verified":true,"pushed":true,"summary":"","usage":{"input_tokens":10,"output_tokens":5,"dollars":1.0},"conversation":null,"seconds":{"prepare":0.017,"setup":0.008,"agent":0.017,"check":0.02,"verify":0.012,"push":0.027},"warnings":[]},"work":{"start":"f76ca4d113b6554cda54797d94b76fb4939065dd","commit":"44da9c0d884b17122aadbeb7c4c76b5e3a1f68e5","summary":"","state":"verified"}}');
  INSERT INTO "events" VALUES('r',13,1.79804992035954260823e+09,'scope.done','{"scope":"early","branch":"swarm/r/early","commit":"44da9c0d884b17122aadbeb7c4c76b5e3a1f68e5"}');
  INSERT INTO "events" VALUES('r',14,1.79804992035973525048e+09,'actor.idle','{"actor":"agent-1"}');
  INSERT INTO "events" VALUES('r',15,1.79804992035986542704e+09,'attempt.assigned','{"scope":"held","actor":"agent-1","number":1,"parents":["early"],"model":"first","provider":"scripted first"}');
  INSERT INTO "events" VALUES('r',16,1.79804992036362171169e+09,'attempt.claimed','{"scope":"held"}');
  CREATE TABLE follows (
      topic TEXT NOT NULL,
      follower TEXT NOT NULL,
      run TEXT REFERENCES runs (id) ON DELETE CASCADE,
      PRIMARY KEY (topic, follower)
  );
  CREATE TABLE messages (
      seq INTEGER PRIMARY KEY AUTOINCREMENT,
      id TEXT NOT NULL UNIQUE,
      run TEXT REFERENCES runs (id) ON DELETE CASCADE,
      recipient TEXT NOT NULL,
      sender TEXT NOT NULL,
      type TEXT NOT NULL,
      at REAL NOT NULL,
      envelope TEXT NOT NULL,
      status TEXT NOT NULL DEFAULT 'queued',
      claimer TEXT,
      failures INTEGER NOT NULL DEFAULT 0,
      error TEXT
  );
  INSERT INTO "messages" VALUES(1,'1d711c9aaf794e34be62cc155657278b','r','room:r','branch:r/agent-1','actor.join',1.79804992024360132214e+09,'{"to":"room:r","type":"actor.join","from":"branch:r/agent-1","summary":"joined","body":{"pid":17560,"started":972.1},"reply_to":null,"correlation_id":null,"metadata":{},"id":"1d711c9aaf794e34be62cc155657278b"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(2,'dc302222c58e487a80058daaabfe648d','r','room:r','branch:r/agent-1','awaiting_assignment',1.79804992024717235571e+09,'{"to":"room:r","type":"awaiting_assignment","from":"branch:r/agent-1","summary":"ready for work","body":null,"reply_to":null,"correlation_id":null,"metadata":{},"id":"dc302222c58e487a80058daaabfe648d"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(3,'80bf7d06b9d44b6ab11427238fb26fb6','r','branch:r/agent-1','run:r','task.assign',1.79804992025084114069e+09,'{"to":"branch:r/agent-1","type":"task.assign","from":"run:r","summary":"assigns early","body":{"version":1,"run":"r","scope":"early","actor":"agent-1","tasks":["early"],"title":"early","text":"---\nversion: 1\nid: early\ntitle: early\ntasks: [early]\nzone: []\ndepends_on: []\nafter: []\n---\n\n# early\n\n<!-- from backlog.md:1, task early -->\n","attempt":1,"number":1,"purpose":"attempt","repo":"@FOLDER@/project","attempt_dir":"@FOLDER@/project/.git/swarm/runs/r/attempts/early/1","base":"f76ca4d113b6554cda54797d94b76fb4939065dd","parents":[],"branch":"swarm/r/early","remote":"origin","replaces":[],"push_later":false,"zone":[],"shared":[],"verify":["test ! -e red"],"baseline":"test ! -e red","agent":{"name":"scripted","command":[],"model":"first","instructions":"","tools":[],"read_only":false},"provision":{"copied":[],"linked":[],"setup":null,"lock_files":[]},"recover":null,"timeout":1800.0,"stall_timeout":600.0,"sandbox":false,"tags":[],"priority":0,"template":"prompts/implement.md.j2","template_overrides":"@FOLDER@/project/.swarm/templates","briefings":[],"work":null,"feedback":"","conversation":null},"reply_to":null,"correlation_id":null,"metadata":{},"id":"80bf7d06b9d44b6ab11427238fb26fb6"}','handled','branch:r/agent-1',0,NULL);
  INSERT INTO "messages" VALUES(4,'f74aa0c70ec843e8b7c68359cbba3237','r','room:r','branch:r/agent-1','task.claim',1.79804992025270366667e+09,'{"to":"room:r","type":"task.claim","from":"branch:r/agent-1","summary":"claims early","body":{"scope":"early","number":1,"tasks":["early"],"branch":"swarm/r/early","zone":[]},"reply_to":null,"correlation_id":null,"metadata":{},"id":"f74aa0c70ec843e8b7c68359cbba3237"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(5,'54443a9ac8664fdabeed5cc462d93162','r','run:r','branch:r/agent-1','task.touched',1.79804992031695318223e+09,'{"to":"run:r","type":"task.touched","from":"branch:r/agent-1","summary":"","body":{"scope":"early","number":1,"touched":{"early.txt":[[0,0]]}},"reply_to":null,"correlation_id":null,"metadata":{},"id":"54443a9ac8664fdabeed5cc462d93162"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(6,'969aed7565264f18ae2650be5d0781c9','r','run:r','branch:r/agent-1','task.checkpoint',1.79804992031737494468e+09,'{"to":"run:r","type":"task.checkpoint","from":"branch:r/agent-1","summary":"","body":{"scope":"early","number":1,"work":{"start":"f76ca4d113b6554cda54797d94b76fb4939065dd","commit":"44da9c0d884b17122aadbeb7c4c76b5e3a1f68e5","state":"finished","summary":""}},"reply_to":null,"correlation_id":null,"metadata":{},"id":"969aed7565264f18ae2650be5d0781c9"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(7,'32163db83a81433caf6bffcaad6ad0f0','r','run:r','branch:r/agent-1','task.checkpoint',1.79804992032897281639e+09,'{"to":"run:r","type":"task.checkpoint","from":"branch:r/agent-1","summary":"","body":{"scope":"early","number":1,"work":{"start":"f76ca4d113b6554cda54797d94b76fb4939065dd","commit":"44da9c0d884b17122aadbeb7c4c76b5e3a1f68e5","state":"verified","summary":""}},"reply_to":null,"correlation_id":null,"metadata":{},"id":"32163db83a81433caf6bffcaad6ad0f0"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(8,'9aeeb343db2a43fdb06a15185b4f4f77','r','room:r','branch:r/agent-1','task.result',1.79804992035685539241e+09,'{"to":"room:r","type":"task.result","from":"branch:r/agent-1","summary":"early: done","body":{"version":1,"run":"r","scope":"early","number":1,"status":"done","failure":null,"error":null,"output":"","retry_at":null,"branch":"swarm/r/early","start":"f76ca4d113b6554cda54797d94b76fb4939065dd","commit":"44da9c0d884b17122aadbeb7c4c76b5e3a1f68e5","parents":[],"saved_ref":"refs/swarm/r/early/attempt-1","files":["early.txt"],"verified":true,"pushed":true,"summary":"","usage":{"input_tokens":10,"output_tokens":5,"dollars":1.0},"conversation":null,"seconds":{"prepare":0.017,"setup":0.008,"agent":0.017,"check":0.02,"verify":0.012,"push":0.027},"warnings":[]},"reply_to":null,"correlation_id":null,"metadata":{},"id":"9aeeb343db2a43fdb06a15185b4f4f77"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(9,'e7357f406d4d436a8d0d071e548daebe','r','room:r','branch:r/agent-1','awaiting_assignment',1.79804992035697197919e+09,'{"to":"room:r","type":"awaiting_assignment","from":"branch:r/agent-1","summary":"ready for work","body":null,"reply_to":null,"correlation_id":null,"metadata":{},"id":"e7357f406d4d436a8d0d071e548daebe"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(10,'dc5e5f41fc964f0ba8c3dd8304882bc8','r','branch:r/agent-1','run:r','task.assign',1.79804992036073517805e+09,'{"to":"branch:r/agent-1","type":"task.assign","from":"run:r","summary":"assigns held","body":{"version":1,"run":"r","scope":"held","actor":"agent-1","tasks":["held"],"title":"held","text":"---\nversion: 1\nid: held\ntitle: held\ntasks: [held]\nzone: []\ndepends_on: [early]\nafter: []\n---\n\n# held\n\n<!-- from backlog.md:2, task held -->\n\n- Depends on: early\n","attempt":1,"number":1,"purpose":"attempt","repo":"@FOLDER@/project","attempt_dir":"@FOLDER@/project/.git/swarm/runs/r/attempts/held/1","base":"f76ca4d113b6554cda54797d94b76fb4939065dd","parents":[{"scope":"early","commit":"44da9c0d884b17122aadbeb7c4c76b5e3a1f68e5","required":true}],"branch":"swarm/r/held","remote":"origin","replaces":[],"push_later":false,"zone":[],"shared":[],"verify":["test ! -e red"],"baseline":"test ! -e red","agent":{"name":"scripted","command":[],"model":"first","instructions":"","tools":[],"read_only":false},"provision":{"copied":[],"linked":[],"setup":null,"lock_files":[]},"recover":null,"timeout":1800.0,"stall_timeout":600.0,"sandbox":false,"tags":[],"priority":0,"template":"prompts/implement.md.j2","template_overrides":"@FOLDER@/project/.swarm/templates","briefings":[{"scope":"early","title":"early","status":"done","summary":"","log":""}],"work":null,"feedback":"","conversation":null},"reply_to":null,"correlation_id":null,"metadata":{},"id":"dc5e5f41fc964f0ba8c3dd8304882bc8"}','handled','branch:r/agent-1',0,NULL);
  INSERT INTO "messages" VALUES(11,'0b63d9e8ef74489c99ce4473fd7fdad4','r','room:r','branch:r/agent-1','task.claim',1.7980499203622486591e+09,'{"to":"room:r","type":"task.claim","from":"branch:r/agent-1","summary":"claims held","body":{"scope":"held","number":1,"tasks":["held"],"branch":"swarm/r/held","zone":[]},"reply_to":null,"correlation_id":null,"metadata":{},"id":"0b63d9e8ef74489c99ce4473fd7fdad4"}','handled',NULL,0,NULL);
  CREATE TABLE open_questions (
      fingerprint TEXT PRIMARY KEY,
      message TEXT NOT NULL REFERENCES messages (id) ON DELETE CASCADE
  );
  CREATE TABLE runners (
      runner_id TEXT PRIMARY KEY,
      hostname TEXT NOT NULL,
      project_dir TEXT NOT NULL,
      executor_type TEXT NOT NULL,
      tags TEXT NOT NULL,
      seen_at REAL NOT NULL,
      dismissed INTEGER NOT NULL DEFAULT 0
  );
  CREATE TABLE runs (
      id TEXT PRIMARY KEY,
      kind TEXT NOT NULL,
      created REAL NOT NULL,
      parent TEXT,
      archived INTEGER NOT NULL DEFAULT 0
  );
  INSERT INTO "runs" VALUES('r','backlog',1.79804992019342327119e+09,NULL,0);
  CREATE TABLE sessions (
      session_id TEXT PRIMARY KEY,
      agent_name TEXT,
      project_dir TEXT,
      parent_session_id TEXT,
      created_at REAL NOT NULL,
      runner_id TEXT,
      hostname TEXT,
      runner_dir TEXT,
      executor_type TEXT,
      executor_session_id TEXT
  );
  CREATE TABLE turns (
      seq INTEGER PRIMARY KEY,
      run_id TEXT NOT NULL UNIQUE,
      type TEXT NOT NULL,
      session_id TEXT NOT NULL REFERENCES sessions (session_id) ON DELETE CASCADE,
      agent_name TEXT,
      prompt TEXT NOT NULL,
      project_dir TEXT,
      parent_session_id TEXT,
      execution_mode TEXT NOT NULL,
      demands TEXT,
      status TEXT NOT NULL DEFAULT 'pending',
      runner_id TEXT,
      error TEXT,
      result TEXT,
      created_at REAL NOT NULL,
      claimed_at REAL,
      started_at REAL,
      completed_at REAL,
      timeout_at REAL,
      stop_sent_at REAL NOT NULL DEFAULT 0,
      owes_callback INTEGER NOT NULL DEFAULT 0
  );
  CREATE INDEX events_by_type ON events (run, type, seq);
  CREATE INDEX messages_by_recipient ON messages (recipient, seq);
  CREATE INDEX messages_by_status ON messages (recipient, status, seq);
  CREATE INDEX messages_by_run ON messages (run, seq);
  CREATE INDEX effects_by_run ON effects (run, kind);
  CREATE INDEX messages_claimed ON messages (claimer) WHERE status = 'claimed';
  CREATE INDEX messages_by_question ON messages (json_extract(envelope, '$.reply_to'));
  CREATE INDEX runs_by_parent ON runs (parent);
  CREATE INDEX turns_by_status ON turns (status, seq);
  CREATE INDEX turns_by_session ON turns (session_id, seq);
  CREATE INDEX turns_owing ON turns (parent_session_id) WHERE owes_callback;
  DELETE FROM "sqlite_sequence";
  INSERT INTO "sqlite_sequence" VALUES('messages',11);
  COMMIT;
  PRAGMA user_version = 1;
  PRAGMA journal_mode = WAL;
project/.git/swarm/worktrees/@RECORD-1@.json: '{"version": 1, "path": "@FOLDER@/state/worktrees/@POOL@/swarm-1", "mark": "0f4f4621fa1a5bda", "unsaved": {"ref": "refs/swarm/r/held/attempt-1", "branch": "swarm/r/held", "start": "44da9c0d884b17122aadbeb7c4c76b5e3a1f68e5", "private": []}}'
project/.git/swarm/worktrees/@RECORD-1@.lock: ''
project/.git/worktrees/swarm-1/COMMIT_EDITMSG: |
  early

  Swarm-Task: early
project/.git/worktrees/swarm-1/HEAD: |
  ref: refs/heads/swarm/r/held
project/.git/worktrees/swarm-1/ORIG_HEAD: |
  44da9c0d884b17122aadbeb7c4c76b5e3a1f68e5
project/.git/worktrees/swarm-1/commondir: |
  ../..
project/.git/worktrees/swarm-1/gitdir: |
  @FOLDER@/state/worktrees/@POOL@/swarm-1/.git
project/.swarm/scopes/.gitignore: |
  *
project/.swarm/scopes/.plan.json: |
  {
    "version": 1,
    "options": {
      "source": "../../backlog.md",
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
    "shared": [],
    "titles": {
      "early": "early",
      "held": "held",
      "late": "late"
    },
    "written": {
      "early.md": "0ff813fe3146d0a3",
      "held.md": "8ce4e791ff8c6d35",
      "late.md": "3c091180f31f8baa"
    },
    "aside": []
  }
project/.swarm/scopes/early.md: |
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
project/.swarm/scopes/held.md: |
  ---
  version: 1
  id: held
  title: held
  tasks: [held]
  zone: []
  depends_on: [early]
  after: []
  ---

  # held

  <!-- from backlog.md:2, task held -->

  - Depends on: early
project/.swarm/scopes/late.md: |
  ---
  version: 1
  id: late
  title: late
  tasks: [late]
  zone: []
  depends_on: [held]
  after: []
  ---

  # late

  <!-- from backlog.md:4, task late -->

  - Depends on: held
project/README.md: |
  # Project
project/backlog.md: |
  - [ ] early
  - [ ] held
    - Depends on: early
  - [ ] late
    - Depends on: held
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
  author Test <test@example.com> 1798049919 +0000
  committer Test <test@example.com> 1798049919 +0000
  data 10
  Add files
  M 100644 :1 README.md

  blob
  mark :3
  data 77
  - [ ] early
  - [ ] held
    - Depends on: early
  - [ ] late
    - Depends on: held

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
  author Test <test@example.com> 1798049919 +0000
  committer Test <test@example.com> 1798049919 +0000
  data 10
  Add files
  from :2
  M 100644 :3 backlog.md
  M 100644 :4 swarm.toml

  blob
  mark :6
  data 7
  call 1

  commit refs/tips/0
  mark :7
  author Test <test@example.com> 1798049920 +0000
  committer Test <test@example.com> 1798049920 +0000
  data 25
  early

  Swarm-Task: early
  from :5
  M 100644 :6 early.txt

remote.git/refs/heads/main: |
  f76ca4d113b6554cda54797d94b76fb4939065dd
remote.git/refs/heads/swarm/r/early: |
  44da9c0d884b17122aadbeb7c4c76b5e3a1f68e5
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
  held
scratch/held.waits: ''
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
state/worktrees/@POOL@/swarm-1/.git: |
  gitdir: @FOLDER@/project/.git/worktrees/swarm-1
state/worktrees/@POOL@/swarm-1/README.md: |
  # Project
state/worktrees/@POOL@/swarm-1/backlog.md: |
  - [ ] early
  - [ ] held
    - Depends on: early
  - [ ] late
    - Depends on: held
state/worktrees/@POOL@/swarm-1/early.txt: |
  call 1
state/worktrees/@POOL@/swarm-1/held.txt: |
  call 2
state/worktrees/@POOL@/swarm-1/swarm.toml: |
  version = 1
  agent = "scripted"
  models = ["first", "second"]
  verify = "test ! -e red"
  agents = 1
  limit_backoff = "0.1s"
  on_critical_failure = "wait"

  [hooks]
  "run.ended" = 'cat >> "$SCRATCH/hooked"'
