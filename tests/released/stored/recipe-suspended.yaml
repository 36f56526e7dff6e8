project/.git/COMMIT_EDITMSG: |
  Add files
project/.git/HEAD: |
  ref: refs/heads/main
project/.git/config: "[core]\n\trepositoryformatversion = 0\n\tfilemode = true\n\tbare = false\n\tlogallrefupdates = true\n[remote \"origin\"]\n\turl = @FOLDER@/remote.git\n\tfetch = +refs/heads/*:refs/remotes/origin/*\n[branch \"main\"]\n\tremote = origin\n\tmerge = refs/heads/main\n"
project/.git/logs/HEAD: "0000000000000000000000000000000000000000 a5db02b6f2447269519a31918f100f437c0c3420 Test <test@example.com> 1798049811 +0000\tcommit (initial): Add files\n"
project/.git/logs/refs/heads/main: "0000000000000000000000000000000000000000 a5db02b6f2447269519a31918f100f437c0c3420 Test <test@example.com> 1798049811 +0000\tcommit (initial): Add files\n"
project/.git/logs/refs/remotes/origin/main: "0000000000000000000000000000000000000000 a5db02b6f2447269519a31918f100f437c0c3420 Test <test@example.com> 1798049811 +0000\tupdate by push\n"
project/.git/objects: |+
  blob
  mark :1
  data 10
  # Project

  reset refs/tips/0
  commit refs/tips/0
  mark :2
  author Test <test@example.com> 1798049811 +0000
  committer Test <test@example.com> 1798049811 +0000
  data 10
  Add files
  M 100644 :1 README.md

project/.git/refs/heads/main: |
  a5db02b6f2447269519a31918f100f437c0c3420
project/.git/refs/remotes/origin/main: |
  a5db02b6f2447269519a31918f100f437c0c3420
project/.git/swarm/runs/c/attendant.lock: ''
project/.git/swarm/runs/c/communication.json: |
  {
    "version": 1,
    "self": "run:c",
    "parent": "run:r",
    "root": "run:r",
    "launcher": "branch:r/step-1",
    "default_room": "room:c",
    "members": [
      "branch:c/step-1"
    ]
  }
project/.git/swarm/runs/c/owner.lock: ''
project/.git/swarm/runs/c/owner.log: ''
project/.git/swarm/runs/c/progress.json: |
  {
    "version": 1,
    "phase": "done",
    "active": 0,
    "completed": 1,
    "failures": 0,
    "updated": 1798049811.816981
  }
project/.git/swarm/runs/c/result.json: |
  {
    "version": 1,
    "code": 0,
    "run": "c",
    "kind": "recipe",
    "recipe": "child",
    "status": "done",
    "error": null,
    "cause": null,
    "parent": "r",
    "children": [],
    "seconds": 0.139,
    "output": "@FOLDER@/project/.git/swarm/runs/c/stdout.log",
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
        "log": "@FOLDER@/project/.git/swarm/runs/c/steps/1-step-1.log"
      }
    ]
  }
project/.git/swarm/runs/c/run.json: |
  {
    "version": 1,
    "run": "c",
    "pid": 14920,
    "created": 1798049811.673207,
    "state_dir": "@FOLDER@/project/.git/swarm/runs/c",
    "recipe": "child",
    "recipe_file": "@FOLDER@/project/.swarm/recipes/child.json",
    "cwd": "@FOLDER@/project",
    "launcher": "branch:r/step-1",
    "report": false,
    "values": {},
    "artifacts": {},
    "mailbox": {},
    "retire_when": null
  }
project/.git/swarm/runs/c/stdout.log: |
  piped
project/.git/swarm/runs/c/steps/1-step-1.log: |
  piped
project/.git/swarm/runs/r/attendant.lock: ''
project/.git/swarm/runs/r/communication.json: |
  {
    "version": 1,
    "self": "run:r",
    "parent": null,
    "root": "run:r",
    "launcher": "coordinator",
    "default_room": "room:r",
    "members": [
      "branch:r/step-1",
      "branch:r/step-2",
      "branch:r/step-3",
      "branch:r/step-4"
    ]
  }
project/.git/swarm/runs/r/owner.lock: ''
project/.git/swarm/runs/r/owner.log: ''
project/.git/swarm/runs/r/progress.json: |
  {
    "version": 1,
    "phase": "suspended",
    "active": 0,
    "completed": 2,
    "failures": 0,
    "updated": 1798049811.8264647
  }
project/.git/swarm/runs/r/run.json: |
  {
    "version": 1,
    "run": "r",
    "pid": 14916,
    "created": 1798049811.294956,
    "state_dir": "@FOLDER@/project/.git/swarm/runs/r",
    "recipe": "steps",
    "recipe_file": "@FOLDER@/project/.swarm/recipes/steps.json",
    "cwd": "@FOLDER@/project",
    "launcher": "coordinator",
    "report": true,
    "values": {},
    "artifacts": {},
    "mailbox": {},
    "retire_when": null
  }
project/.git/swarm/runs/r/steps/.1-step-1.d4180820e82b.out: |
  c
project/.git/swarm/runs/r/steps/.wait.1f6e9f08056e.out: |
  {"runs": [{"run": "c", "status": "done", "error": null, "output": "piped\n"}]}
project/.git/swarm/runs/r/steps/1-step-1.log: |
  c
  It runs in the background. Next: swarm watch c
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
  INSERT INTO "effects" VALUES('6c6567561da84e2affd17810623ac57acb7fd5e4f79ee86e00267e3ac89b09b1','r','spawn','{"nth": 0, "request": "61baf5bef2978e4c96c5ecb580c1ecb4759f49f0d8e0215de090637c9e17ac20", "step": "step-1"}','{"run": "c", "token": "d737a3ffe7a52da9"}');
  CREATE TABLE events (
      run TEXT NOT NULL REFERENCES runs (id) ON DELETE CASCADE,
      seq INTEGER NOT NULL,
      at REAL NOT NULL,
      type TEXT NOT NULL,
      data TEXT NOT NULL,
      PRIMARY KEY (run, seq)
  );
  INSERT INTO "events" VALUES('r',1,1.79804981129502344135e+09,'run.created','{"recipe":"steps","recipe_file":"@FOLDER@/project/.swarm/recipes/steps.json","cwd":"@FOLDER@/project","launcher":"coordinator","report":true,"values":{},"artifacts":{},"mailbox":{},"retire_when":null,"settings":{"hooks":{},"max_children":100},"steps":{"children":[{"id":"step-1","argv":["swarm","spawn","child","--run-id","c"]},{"id":"step-2","wait":{"child":"*"}},{"id":"step-3","wait":{"message":"review.ok"}},{"id":"step-4","argv":["sh","-c","echo late >> \"$SCRATCH/calls\"; cat"]}]}}');
  INSERT INTO "events" VALUES('r',2,1.79804981141371369359e+09,'run.started','{"pid":14916,"started":863.17,"mark":"fe307b8d7c220000"}');
  INSERT INTO "events" VALUES('r',3,1.79804981141663265233e+09,'step.started','{"step":"step-1"}');
  INSERT INTO "events" VALUES('r',4,1.79804981167309665675e+09,'child.spawned','{"step":"step-1","child":"c"}');
  INSERT INTO "events" VALUES('c',1,1.79804981167323589324e+09,'run.created','{"recipe":"child","recipe_file":"@FOLDER@/project/.swarm/recipes/child.json","cwd":"@FOLDER@/project","launcher":"branch:r/step-1","report":false,"values":{},"artifacts":{},"mailbox":{},"retire_when":null,"settings":{"hooks":{},"max_children":100},"steps":{"id":"step-1","argv":["sh","-c","echo early >> \"$SCRATCH/calls\"; echo piped"]}}');
  INSERT INTO "events" VALUES('c',2,1.79804981179842710489e+09,'run.started','{"pid":14920,"started":863.55,"mark":"a6133ddeaa97f093"}');
  INSERT INTO "events" VALUES('c',3,1.7980498118024871349e+09,'step.started','{"step":"step-1"}');
  INSERT INTO "events" VALUES('c',4,1.79804981181045246121e+09,'step.ended','{"step":"step-1","status":"done","code":0,"stdout":".1-step-1.4c45e8718360.out","stderr":"","error":null}');
  INSERT INTO "events" VALUES('c',5,1.79804981181228804585e+09,'run.ended','{"status":"done","error":null,"cause":null}');
  INSERT INTO "events" VALUES('r',5,1.79804981181855082512e+09,'step.ended','{"step":"step-1","status":"done","code":0,"stdout":".1-step-1.d4180820e82b.out","stderr":"","error":null}');
  INSERT INTO "events" VALUES('r',6,1.79804981182210588458e+09,'step.waiting','{"step":"step-2","addresses":["run:r","branch:r/step-2"],"child":"*"}');
  INSERT INTO "events" VALUES('r',7,1.79804981182424807551e+09,'step.ended','{"step":"step-2","status":"done","code":0,"stdout":".wait.1f6e9f08056e.out","stderr":"","error":null}');
  INSERT INTO "events" VALUES('r',8,1.79804981182519602773e+09,'step.waiting','{"step":"step-3","addresses":["run:r","branch:r/step-3"],"message":"review.ok"}');
  INSERT INTO "events" VALUES('r',9,1.79804981182641673083e+09,'run.suspended','{"reason":"It waits for a message of type review.ok.","waits":[{"step":"step-3","addresses":["run:r","branch:r/step-3"],"message":"review.ok"}]}');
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
  INSERT INTO "runs" VALUES('r','recipe',1.79804981129495596884e+09,NULL,0);
  INSERT INTO "runs" VALUES('c','recipe',1.79804981167320704457e+09,'r',0);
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
  COMMIT;
  PRAGMA user_version = 1;
  PRAGMA journal_mode = WAL;
project/.swarm/recipes/child.json: '{"template": "sh -c ''echo early >> \"$SCRATCH/calls\"; echo piped''"}'
project/.swarm/recipes/steps.json: '{"template": ["swarm spawn child --run-id c", "swarm join", {"wait": {"message": "review.ok"}}, "sh -c ''echo late >> \"$SCRATCH/calls\"; cat''"]}'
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
  author Test <test@example.com> 1798049811 +0000
  committer Test <test@example.com> 1798049811 +0000
  data 10
  Add files
  M 100644 :1 README.md

remote.git/refs/heads/main: |
  a5db02b6f2447269519a31918f100f437c0c3420
scratch/calls: |
  early
