project/.git/COMMIT_EDITMSG: |
  Add files
project/.git/HEAD: |
  ref: refs/heads/main
project/.git/config: "[core]\n\trepositoryformatversion = 0\n\tfilemode = true\n\tbare = false\n\tlogallrefupdates = true\n[remote \"origin\"]\n\turl = @FOLDER@/remote.git\n\tfetch = +refs/heads/*:refs/remotes/origin/*\n[branch \"main\"]\n\tremote = origin\n\tmerge = refs/heads/main\n"
project/.git/logs/HEAD: "0000000000000000000000000000000000000000 7bf639cea334d0fade941de1aad0104e5884d0db Test <test@example.com> 1798049924 +0000\tcommit (initial): Add files\n7bf639cea334d0fade941de1aad0104e5884d0db 0f07bb07c29eaa5e3865503e88717dfa152ae358 Test <test@example.com> 1798049924 +0000\tcommit: Add files\n"
project/.git/logs/refs/heads/main: "0000000000000000000000000000000000000000 7bf639cea334d0fade941de1aad0104e5884d0db Test <test@example.com> 1798049924 +0000\tcommit (initial): Add files\n7bf639cea334d0fade941de1aad0104e5884d0db 0f07bb07c29eaa5e3865503e88717dfa152ae358 Test <test@example.com> 1798049924 +0000\tcommit: Add files\n"
project/.git/logs/refs/heads/swarm/r/early: "0000000000000000000000000000000000000000 0f07bb07c29eaa5e3865503e88717dfa152ae358 Test <test@example.com> 1798049925 +0000\n0f07bb07c29eaa5e3865503e88717dfa152ae358 13cb5259b644005b307cadae14601df6ba551237 Test <test@example.com> 1798049925 +0000\tcommit: early\n"
project/.git/logs/refs/remotes/origin/main: "0000000000000000000000000000000000000000 7bf639cea334d0fade941de1aad0104e5884d0db Test <test@example.com> 1798049924 +0000\tupdate by push\n7bf639cea334d0fade941de1aad0104e5884d0db 0f07bb07c29eaa5e3865503e88717dfa152ae358 Test <test@example.com> 1798049924 +0000\tupdate by push\n"
project/.git/logs/refs/remotes/origin/swarm/r/early: "0000000000000000000000000000000000000000 13cb5259b644005b307cadae14601df6ba551237 Test <test@example.com> 1798049925 +0000\tupdate by push\n"
project/.git/objects: |+
  blob
  mark :1
  data 10
  # Project

  reset refs/tips/0
  commit refs/tips/0
  mark :2
  author Test <test@example.com> 1798049924 +0000
  committer Test <test@example.com> 1798049924 +0000
  data 10
  Add files
  M 100644 :1 README.md

  blob
  mark :3
  data 23
  - [ ] early
  - [ ] late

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
  author Test <test@example.com> 1798049924 +0000
  committer Test <test@example.com> 1798049924 +0000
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
  author Test <test@example.com> 1798049925 +0000
  committer Test <test@example.com> 1798049925 +0000
  data 25
  early

  Swarm-Task: early
  from :5
  M 100644 :6 early.txt

project/.git/refs/heads/main: |
  0f07bb07c29eaa5e3865503e88717dfa152ae358
project/.git/refs/heads/swarm/r/early: |
  13cb5259b644005b307cadae14601df6ba551237
project/.git/refs/remotes/origin/main: |
  0f07bb07c29eaa5e3865503e88717dfa152ae358
project/.git/refs/remotes/origin/swarm/r/early: |
  13cb5259b644005b307cadae14601df6ba551237
project/.git/refs/swarm/r/early/attempt-1: |
  13cb5259b644005b307cadae14601df6ba551237
project/.git/swarm/registration.lock: ''
project/.git/swarm/runs/r/actors/4/.1-agent-1.170dda514032.out: ''
project/.git/swarm/runs/r/actors/4/.join.3ec30c66190f.out: |
  --- branch: agent-1 status: done ---
project/.git/swarm/runs/r/attempts/early/1/log.txt: |
  ── 18:18:45 agent
  ── 18:18:45 $ test ! -e red
  ── 18:18:45 ready to push: swarm/r/early at 13cb5259b644005b307cadae14601df6ba551237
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
    "start": "0f07bb07c29eaa5e3865503e88717dfa152ae358",
    "commit": "13cb5259b644005b307cadae14601df6ba551237",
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
      "prepare": 0.013,
      "setup": 0.007,
      "agent": 0.014,
      "check": 0.021,
      "verify": 0.011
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
project/.git/swarm/runs/r/attendant.lock: ''
project/.git/swarm/runs/r/owner.lock: ''
project/.git/swarm/runs/r/progress.json: |
  {
    "version": 1,
    "run": "r",
    "status": "suspended",
    "updated": 1798049925.1356797,
    "counts": {
      "pending": 1,
      "done": 1
    },
    "running": [],
    "cost": {
      "input_tokens": 10,
      "output_tokens": 5,
      "dollars": 1.0,
      "partial": false
    }
  }
project/.git/swarm/runs/r/result.json: |
  {
    "version": 1,
    "run": "r",
    "kind": "backlog",
    "status": "suspended",
    "error": "The budget of $1 is spent.",
    "cause": "budget",
    "base": {
      "ref": "main",
      "commit": "0f07bb07c29eaa5e3865503e88717dfa152ae358"
    },
    "remote": "origin",
    "seconds": 0.162,
    "cost": {
      "input_tokens": 10,
      "output_tokens": 5,
      "dollars": 1.0,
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
        "commit": "13cb5259b644005b307cadae14601df6ba551237",
        "attempts": 1,
        "error": null,
        "verified": true,
        "pushed": true,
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
        "id": "late",
        "title": "late",
        "tasks": [
          "late"
        ],
        "status": "pending",
        "branch": null,
        "commit": null,
        "attempts": 0,
        "error": null,
        "verified": false,
        "pushed": false,
        "saved_ref": null,
        "log": null,
        "cost": {
          "input_tokens": null,
          "output_tokens": null,
          "dollars": null,
          "partial": false
        }
      }
    ]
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
      "budget": [
        1.0,
        "dollars"
      ],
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
      "commit": "0f07bb07c29eaa5e3865503e88717dfa152ae358"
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
project/.git/swarm/runs/r/scopes/late.md: |
  ---
  version: 1
  id: late
  title: late
  tasks: [late]
  zone: []
  depends_on: []
  after: []
  ---

  # late

  <!-- from backlog.md:2, task late -->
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
  INSERT INTO "effects" VALUES('74b991195ce4ac7ce8b3ced8af3e75511f5366316596e9d0badbef17163b5b54','r','push','{"branch": "swarm/r/early", "commit": "13cb5259b644005b307cadae14601df6ba551237", "remote": "origin"}','{"pushed": true}');
  CREATE TABLE events (
      run TEXT NOT NULL REFERENCES runs (id) ON DELETE CASCADE,
      seq INTEGER NOT NULL,
      at REAL NOT NULL,
      type TEXT NOT NULL,
      data TEXT NOT NULL,
      PRIMARY KEY (run, seq)
  );
  INSERT INTO "events" VALUES('r',1,1.79804992497381019595e+09,'run.created','{"settings":{"version":1,"agents":1,"agent":"scripted","agent_cmd":null,"model":null,"models":["first","second"],"escalate":[],"roles":{},"verify":"test ! -e red","base":null,"remote":null,"push":true,"push_batch":null,"retry":2,"backoff":0.0,"timeout":1800.0,"stall_timeout":600.0,"limit_backoff":0.1,"lease":60.0,"recover":null,"on_critical_failure":"wait","budget":[1.0,"dollars"],"scope_budget":null,"copied":[],"linked":[],"setup":null,"lock_files":[],"sandbox":false,"max_depth":2,"shared":[],"regenerate":{},"squash":false,"max_unreviewed":null,"max_followups":10,"max_children":100,"worker_wait":120.0,"tenant":null,"hooks":{"run.ended":"cat >> \"$SCRATCH/hooked\""},"templates":".swarm/templates"},"roles":{"implementer":{"agent":"scripted","agent_cmd":null,"models":["first","second"],"escalate":[],"instructions":"","tools":[],"tags":[],"read_only":false}},"base":{"ref":"main","commit":"0f07bb07c29eaa5e3865503e88717dfa152ae358"},"remote":"origin","push_batch":200,"checkout":"@FOLDER@/project","source":{"source":"@FOLDER@/project/backlog.md","format":null,"unit":null,"labels":[],"only":[],"sections":[],"limit":null,"group_by":null,"ordered":false,"scout":false},"merged_before":[],"watch":false,"claim":"chain","fleet":null,"sync":false,"integrate":false}');
  INSERT INTO "events" VALUES('r',2,1.79804992497399449349e+09,'plan.updated','{"scopes":[{"id":"early","title":"early","tasks":["early"]},{"id":"late","title":"late","tasks":["late"]}],"fingerprints":{"early":"e2eba3b1a4d1026994f577b865bb392e9bc8bee5d1020612d04b65154723bc83","late":"6a9a50d7e679550b6769a09b4414c36295275703a5a911e69c8124ddc9074788"},"task_titles":{"early":"early","late":"late"}}');
  INSERT INTO "events" VALUES('r',3,1.79804992500271844865e+09,'run.started','{"pid":17849,"started":976.11,"mark":"ad4752f9247f7534"}');
  INSERT INTO "events" VALUES('r',4,1.79804992500545120235e+09,'actor.hired','{"actors":["agent-1"]}');
  INSERT INTO "events" VALUES('r',5,1.79804992502347612375e+09,'actor.joined','{"actor":"agent-1","pid":17884,"started":976.88}');
  INSERT INTO "events" VALUES('r',6,1.79804992502472949034e+09,'actor.idle','{"actor":"agent-1"}');
  INSERT INTO "events" VALUES('r',7,1.79804992502489113803e+09,'attempt.assigned','{"scope":"early","actor":"agent-1","number":1,"parents":[],"push_later":true,"model":"first","provider":"scripted first"}');
  INSERT INTO "events" VALUES('r',8,1.79804992503028964996e+09,'attempt.claimed','{"scope":"early"}');
  INSERT INTO "events" VALUES('r',9,1.79804992509930396081e+09,'attempt.touched','{"scope":"early","touched":{"early.txt":[[0,0]]}}');
  INSERT INTO "events" VALUES('r',10,1.79804992509993028645e+09,'attempt.checkpoint','{"scope":"early","work":{"start":"0f07bb07c29eaa5e3865503e88717dfa152ae358","commit":"13cb5259b644005b307cadae14601df6ba551237","state":"finished","summary":""}}');
  INSERT INTO "events" VALUES('r',11,1.79804992510005712509e+09,'attempt.checkpoint','{"scope":"early","work":{"start":"0f07bb07c29eaa5e3865503e88717dfa152ae358","commit":"13cb5259b644005b307cadae14601df6ba551237","state":"verified","summary":""}}');
  INSERT INTO "events" VALUES('r',12,1.7980499251012635231e+09,'attempt.ended','{"scope":"early","result":{"version":1,"run":"r","scope":"early","number":1,"status":"done","failure":null,"error":null,"retry_at":null,"branch":"swarm/r/early","start":"0f07bb07c29eaa5e3865503e88717dfa152ae358","commit":"13cb5259b644005b307cadae14601df6ba551237","parents":[],"saved_ref":"refs/swarm/r/early/attempt-1","verified":true,"pushed":false,"summary":"","usage":{"input_tokens":10,"output_tokens":5,"dollars":1.0},"conversation":null,"seconds":{"prepare":0.013,"setup":0.007,"agent":0.014,"check":0.021,"verify":0.011},"warnings":[]},"work":{"start":"0f07bb07c29eaa5e3865503e88717dfa152ae358","commit":"13cb5259b644005b307cadae14601df6ba551237","summary":"","state":"verified"}}');
  INSERT INTO "events" VALUES('r',13,1.7980499251012635231e+09,'push.queued','{"scope":"early"}');
  INSERT INTO "events" VALUES('r',14,1.79804992510167145733e+09,'actor.idle','{"actor":"agent-1"}');
  INSERT INTO "events" VALUES('r',15,1.79804992510175108907e+09,'run.halting','{"status":"suspended","error":"The budget of $1 is spent.","cause":"budget"}');
  INSERT INTO "events" VALUES('r',16,1.79804992513071036338e+09,'scope.done','{"scope":"early","branch":"swarm/r/early","commit":"13cb5259b644005b307cadae14601df6ba551237"}');
  INSERT INTO "events" VALUES('r',17,1.79804992513081693646e+09,'actor.dismissed','{"actor":"agent-1"}');
  INSERT INTO "events" VALUES('r',18,1.79804992513262343412e+09,'actor.left','{"actor":"agent-1"}');
  INSERT INTO "events" VALUES('r',19,1.79804992513567972185e+09,'run.ended','{"status":"suspended","error":"The budget of $1 is spent.","cause":"budget"}');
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
  INSERT INTO "messages" VALUES(1,'d34b028908ac4a1b8c8815bbe95bd300','r','room:r','branch:r/agent-1','actor.join',1.79804992502151823039e+09,'{"to":"room:r","type":"actor.join","from":"branch:r/agent-1","summary":"joined","body":{"pid":17884,"started":976.88},"reply_to":null,"correlation_id":null,"metadata":{},"id":"d34b028908ac4a1b8c8815bbe95bd300"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(2,'9bb95e425e344c2b8bcf701d80419bee','r','room:r','branch:r/agent-1','awaiting_assignment',1.79804992502413868906e+09,'{"to":"room:r","type":"awaiting_assignment","from":"branch:r/agent-1","summary":"ready for work","body":null,"reply_to":null,"correlation_id":null,"metadata":{},"id":"9bb95e425e344c2b8bcf701d80419bee"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(3,'3284cffca73744d2b4d91f455ef818a9','r','branch:r/agent-1','run:r','task.assign',1.79804992502759957316e+09,'{"to":"branch:r/agent-1","type":"task.assign","from":"run:r","summary":"assigns early","body":{"version":1,"run":"r","scope":"early","actor":"agent-1","tasks":["early"],"title":"early","text":"---\nversion: 1\nid: early\ntitle: early\ntasks: [early]\nzone: []\ndepends_on: []\nafter: []\n---\n\n# early\n\n<!-- from backlog.md:1, task early -->\n","attempt":1,"number":1,"purpose":"attempt","repo":"@FOLDER@/project","attempt_dir":"@FOLDER@/project/.git/swarm/runs/r/attempts/early/1","base":"0f07bb07c29eaa5e3865503e88717dfa152ae358","parents":[],"branch":"swarm/r/early","remote":"origin","replaces":[],"push_later":true,"zone":[],"shared":[],"verify":["test ! -e red"],"baseline":"test ! -e red","agent":{"name":"scripted","command":[],"model":"first","instructions":"","tools":[],"read_only":false},"provision":{"copied":[],"linked":[],"setup":null,"lock_files":[]},"recover":null,"timeout":1800.0,"stall_timeout":600.0,"sandbox":false,"tags":[],"priority":0,"template":"prompts/implement.md.j2","template_overrides":"@FOLDER@/project/.swarm/templates","briefings":[],"work":null,"feedback":"","conversation":null},"reply_to":null,"correlation_id":null,"metadata":{},"id":"3284cffca73744d2b4d91f455ef818a9"}','handled','branch:r/agent-1',0,NULL);
  INSERT INTO "messages" VALUES(4,'4094dc6b7b724b35a4fbce399f91d647','r','room:r','branch:r/agent-1','task.claim',1.79804992502936339384e+09,'{"to":"room:r","type":"task.claim","from":"branch:r/agent-1","summary":"claims early","body":{"scope":"early","number":1,"tasks":["early"],"branch":"swarm/r/early","zone":[]},"reply_to":null,"correlation_id":null,"metadata":{},"id":"4094dc6b7b724b35a4fbce399f91d647"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(5,'24315d7db43647b1b245ef1c4c2277d7','r','run:r','branch:r/agent-1','task.touched',1.79804992508675146097e+09,'{"to":"run:r","type":"task.touched","from":"branch:r/agent-1","summary":"","body":{"scope":"early","number":1,"touched":{"early.txt":[[0,0]]}},"reply_to":null,"correlation_id":null,"metadata":{},"id":"24315d7db43647b1b245ef1c4c2277d7"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(6,'76c9f8faf46145dc94825e3ab5c84c19','r','run:r','branch:r/agent-1','task.checkpoint',1.79804992508716797831e+09,'{"to":"run:r","type":"task.checkpoint","from":"branch:r/agent-1","summary":"","body":{"scope":"early","number":1,"work":{"start":"0f07bb07c29eaa5e3865503e88717dfa152ae358","commit":"13cb5259b644005b307cadae14601df6ba551237","state":"finished","summary":""}},"reply_to":null,"correlation_id":null,"metadata":{},"id":"76c9f8faf46145dc94825e3ab5c84c19"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(7,'d5d5717df8c44d0e82060a49a88f571d','r','run:r','branch:r/agent-1','task.checkpoint',1798049925.09755,'{"to":"run:r","type":"task.checkpoint","from":"branch:r/agent-1","summary":"","body":{"scope":"early","number":1,"work":{"start":"0f07bb07c29eaa5e3865503e88717dfa152ae358","commit":"13cb5259b644005b307cadae14601df6ba551237","state":"verified","summary":""}},"reply_to":null,"correlation_id":null,"metadata":{},"id":"d5d5717df8c44d0e82060a49a88f571d"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(8,'aca66294c9484adaa7ca479cf89c816b','r','room:r','branch:r/agent-1','task.result',1.7980499250985336304e+09,'{"to":"room:r","type":"task.result","from":"branch:r/agent-1","summary":"early: ready to push","body":{"version":1,"run":"r","scope":"early","number":1,"status":"done","failure":null,"error":null,"output":"","retry_at":null,"branch":"swarm/r/early","start":"0f07bb07c29eaa5e3865503e88717dfa152ae358","commit":"13cb5259b644005b307cadae14601df6ba551237","parents":[],"saved_ref":"refs/swarm/r/early/attempt-1","files":["early.txt"],"verified":true,"pushed":false,"summary":"","usage":{"input_tokens":10,"output_tokens":5,"dollars":1.0},"conversation":null,"seconds":{"prepare":0.013,"setup":0.007,"agent":0.014,"check":0.021,"verify":0.011},"warnings":[]},"reply_to":null,"correlation_id":null,"metadata":{},"id":"aca66294c9484adaa7ca479cf89c816b"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(9,'9a06f2b87dc54b3da4fe71d2fd467458','r','room:r','branch:r/agent-1','awaiting_assignment',1.79804992509864091871e+09,'{"to":"room:r","type":"awaiting_assignment","from":"branch:r/agent-1","summary":"ready for work","body":null,"reply_to":null,"correlation_id":null,"metadata":{},"id":"9a06f2b87dc54b3da4fe71d2fd467458"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(10,'26ba87345fef4143811cdfe3834688f8','r','branch:r/agent-1','run:r','control.kill',1798049925.13089,'{"to":"branch:r/agent-1","type":"control.kill","from":"run:r","summary":"no more work","body":null,"reply_to":null,"correlation_id":null,"metadata":{},"id":"26ba87345fef4143811cdfe3834688f8"}','handled','branch:r/agent-1',0,NULL);
  INSERT INTO "messages" VALUES(11,'1a3a290d277143d4bc5e64f423018849','r','room:r','branch:r/agent-1','actor.leave',1798049925.13218,'{"to":"room:r","type":"actor.leave","from":"branch:r/agent-1","summary":"left","body":null,"reply_to":null,"correlation_id":null,"metadata":{},"id":"1a3a290d277143d4bc5e64f423018849"}','handled',NULL,0,NULL);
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
  INSERT INTO "runs" VALUES('r','backlog',1.79804992497367286674e+09,NULL,0);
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
project/.git/swarm/worktrees/@RECORD-1@.json: '{"version": 1, "path": "@FOLDER@/state/worktrees/@POOL@/swarm-1", "mark": false, "unsaved": null}'
project/.git/swarm/worktrees/@RECORD-1@.lock: ''
project/.git/worktrees/swarm-1/COMMIT_EDITMSG: |
  early

  Swarm-Task: early
project/.git/worktrees/swarm-1/HEAD: |
  13cb5259b644005b307cadae14601df6ba551237
project/.git/worktrees/swarm-1/ORIG_HEAD: |
  13cb5259b644005b307cadae14601df6ba551237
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
      "late": "late"
    },
    "written": {
      "early.md": "0ff813fe3146d0a3",
      "late.md": "1e06bb103370f243"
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
project/.swarm/scopes/late.md: |
  ---
  version: 1
  id: late
  title: late
  tasks: [late]
  zone: []
  depends_on: []
  after: []
  ---

  # late

  <!-- from backlog.md:2, task late -->
project/README.md: |
  # Project
project/backlog.md: |
  - [ ] early
  - [ ] late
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
  author Test <test@example.com> 1798049924 +0000
  committer Test <test@example.com> 1798049924 +0000
  data 10
  Add files
  M 100644 :1 README.md

  blob
  mark :3
  data 23
  - [ ] early
  - [ ] late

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
  author Test <test@example.com> 1798049924 +0000
  committer Test <test@example.com> 1798049924 +0000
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
  author Test <test@example.com> 1798049925 +0000
  committer Test <test@example.com> 1798049925 +0000
  data 25
  early

  Swarm-Task: early
  from :5
  M 100644 :6 early.txt

remote.git/refs/heads/main: |
  0f07bb07c29eaa5e3865503e88717dfa152ae358
remote.git/refs/heads/swarm/r/early: |
  13cb5259b644005b307cadae14601df6ba551237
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
scratch/hooked: |
  {"run": "r", "seq": 19, "at": 1798049925.1356797, "type": "run.ended", "data": {"status": "suspended", "error": "The budget of $1 is spent.", "cause": "budget"}}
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
  - [ ] late
state/worktrees/@POOL@/swarm-1/early.txt: |
  call 1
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
