project/.git/COMMIT_EDITMSG: |
  Add files
project/.git/HEAD: |
  ref: refs/heads/main
project/.git/config: "[core]\n\trepositoryformatversion = 0\n\tfilemode = true\n\tbare = false\n\tlogallrefupdates = true\n[remote \"origin\"]\n\turl = @FOLDER@/remote.git\n\tfetch = +refs/heads/*:refs/remotes/origin/*\n[branch \"main\"]\n\tremote = origin\n\tmerge = refs/heads/main\n"
project/.git/logs/HEAD: "0000000000000000000000000000000000000000 7e92a264e48c97d0828ea1ad69082349cbe1311b Test <test@example.com> 1798049808 +0000\tcommit (initial): Add files\n"
project/.git/logs/refs/heads/main: "0000000000000000000000000000000000000000 7e92a264e48c97d0828ea1ad69082349cbe1311b Test <test@example.com> 1798049808 +0000\tcommit (initial): Add files\n"
project/.git/logs/refs/remotes/origin/main: "0000000000000000000000000000000000000000 7e92a264e48c97d0828ea1ad69082349cbe1311b Test <test@example.com> 1798049808 +0000\tupdate by push\n"
project/.git/objects: |+
  blob
  mark :1
  data 10
  # Project

  reset refs/tips/0
  commit refs/tips/0
  mark :2
  author Test <test@example.com> 1798049808 +0000
  committer Test <test@example.com> 1798049808 +0000
  data 10
  Add files
  M 100644 :1 README.md

project/.git/refs/heads/main: |
  7e92a264e48c97d0828ea1ad69082349cbe1311b
project/.git/refs/remotes/origin/main: |
  7e92a264e48c97d0828ea1ad69082349cbe1311b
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
      "branch:r/step-2.1",
      "branch:r/step-2.2",
      "branch:r/step-3",
      "branch:r/step-4",
      "branch:r/step-5"
    ]
  }
project/.git/swarm/runs/r/owner.lock: ''
project/.git/swarm/runs/r/progress.json: |
  {
    "version": 1,
    "phase": "done",
    "active": 0,
    "completed": 5,
    "failures": 0,
    "updated": 1798049809.1201258
  }
project/.git/swarm/runs/r/result.json: |
  {
    "version": 1,
    "code": 0,
    "run": "r",
    "kind": "recipe",
    "recipe": "steps",
    "status": "done",
    "error": null,
    "cause": null,
    "parent": null,
    "children": [],
    "seconds": 0.065,
    "output": "@FOLDER@/project/.git/swarm/runs/r/stdout.log",
    "artifacts": {
      "copy": "@FOLDER@/project/out.txt"
    },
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
        "id": "step-2.1",
        "title": "",
        "tasks": [],
        "status": "done",
        "branch": null,
        "commit": null,
        "attempts": 1,
        "error": null,
        "log": "@FOLDER@/project/.git/swarm/runs/r/steps/2-step-2.1.log"
      },
      {
        "id": "step-2.2",
        "title": "",
        "tasks": [],
        "status": "done",
        "branch": null,
        "commit": null,
        "attempts": 1,
        "error": null,
        "log": "@FOLDER@/project/.git/swarm/runs/r/steps/3-step-2.2.log"
      },
      {
        "id": "step-3",
        "title": "",
        "tasks": [],
        "status": "done",
        "branch": null,
        "commit": null,
        "attempts": 2,
        "error": null,
        "log": "@FOLDER@/project/.git/swarm/runs/r/steps/4-step-3.log"
      },
      {
        "id": "step-4",
        "title": "",
        "tasks": [],
        "status": "skipped",
        "branch": null,
        "commit": null,
        "attempts": 0,
        "error": null,
        "log": null
      },
      {
        "id": "step-5",
        "title": "",
        "tasks": [],
        "status": "done",
        "branch": null,
        "commit": null,
        "attempts": 1,
        "error": null,
        "log": "@FOLDER@/project/.git/swarm/runs/r/steps/6-step-5.log"
      }
    ]
  }
project/.git/swarm/runs/r/run.json: |
  {
    "version": 1,
    "run": "r",
    "pid": 14792,
    "created": 1798049809.0538235,
    "state_dir": "@FOLDER@/project/.git/swarm/runs/r",
    "recipe": "steps",
    "recipe_file": "@FOLDER@/project/.swarm/recipes/steps.json",
    "cwd": "@FOLDER@/project",
    "launcher": "coordinator",
    "report": false,
    "values": {
      "who": "world"
    },
    "artifacts": {
      "copy": "@FOLDER@/project/out.txt"
    },
    "mailbox": {},
    "retire_when": null
  }
project/.git/swarm/runs/r/stdout.log: |
  --- branch: branch 1 status: done ---
  world
  --- branch: branch 2 status: done ---
  right
project/.git/swarm/runs/r/steps/1-step-1.log: |
  world
project/.git/swarm/runs/r/steps/2-step-2.1.log: |
  world
project/.git/swarm/runs/r/steps/3-step-2.2.log: |
  right
project/.git/swarm/runs/r/steps/4-step-3.log: |
  --- branch: branch 1 status: done ---
  world
  --- branch: branch 2 status: done ---
  right
project/.git/swarm/runs/r/steps/6-step-5.log: |
  --- branch: branch 1 status: done ---
  world
  --- branch: branch 2 status: done ---
  right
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
  CREATE TABLE events (
      run TEXT NOT NULL REFERENCES runs (id) ON DELETE CASCADE,
      seq INTEGER NOT NULL,
      at REAL NOT NULL,
      type TEXT NOT NULL,
      data TEXT NOT NULL,
      PRIMARY KEY (run, seq)
  );
  INSERT INTO "events" VALUES('r',1,1.79804980905388975143e+09,'run.created','{"recipe":"steps","recipe_file":"@FOLDER@/project/.swarm/recipes/steps.json","cwd":"@FOLDER@/project","launcher":"coordinator","report":false,"values":{"who":"world"},"artifacts":{"copy":"@FOLDER@/project/out.txt"},"mailbox":{},"retire_when":null,"settings":{"hooks":{},"max_children":100},"steps":{"children":[{"id":"step-1","argv":["echo","world"]},{"id":"step-2","children":[{"id":"step-2.1","argv":["sh","-c","echo left >> \"$SCRATCH/calls\"; cat"]},{"id":"step-2.2","argv":["sh","-c","echo right >> \"$SCRATCH/calls\"; echo right"]}],"parallel":true},{"id":"step-3","argv":["sh","-c","echo flaky >> \"$SCRATCH/calls\"; [ $(grep -c flaky \"$SCRATCH/calls\") = 2 ] && cat"],"attempts":2},{"id":"step-4"},{"id":"step-5","argv":["tee","out.txt"]}]}}');
  INSERT INTO "events" VALUES('r',2,1.79804980907605957982e+09,'run.started','{"pid":14792,"started":860.66,"mark":"8633566874bedb3c"}');
  INSERT INTO "events" VALUES('r',3,1.79804980907865595814e+09,'step.started','{"step":"step-1"}');
  INSERT INTO "events" VALUES('r',4,1.79804980908392834666e+09,'step.ended','{"step":"step-1","status":"done","code":0,"stdout":".1-step-1.b8c5586f52fb.out","stderr":"","error":null}');
  INSERT INTO "events" VALUES('r',5,1.79804980908555340764e+09,'step.started','{"step":"step-2.1"}');
  INSERT INTO "events" VALUES('r',6,1.7980498090862288475e+09,'step.started','{"step":"step-2.2"}');
  INSERT INTO "events" VALUES('r',7,1.79804980909744381903e+09,'step.ended','{"step":"step-2.2","status":"done","code":0,"stdout":".3-step-2.2.4aa246bc7074.out","stderr":"","error":null}');
  INSERT INTO "events" VALUES('r',8,1.7980498090981984139e+09,'step.ended','{"step":"step-2.1","status":"done","code":0,"stdout":".2-step-2.1.0635c0e6cdaa.out","stderr":"","error":null}');
  INSERT INTO "events" VALUES('r',9,1.79804980909964513781e+09,'step.started','{"step":"step-3"}');
  INSERT INTO "events" VALUES('r',10,1.79804980910521769519e+09,'step.ended','{"step":"step-3","status":"failed","code":1,"stdout":".4-step-3.3f8b037f77d7.out","stderr":"","error":"Step step-3 exited with 1."}');
  INSERT INTO "events" VALUES('r',11,1.79804980910593366618e+09,'step.retrying','{"step":"step-3","node":5}');
  INSERT INTO "events" VALUES('r',12,1.79804980910650491713e+09,'step.started','{"step":"step-3"}');
  INSERT INTO "events" VALUES('r',13,1.79804980911267137523e+09,'step.ended','{"step":"step-3","status":"done","code":0,"stdout":".4-step-3.6c34899e2d2f.out","stderr":"","error":null}');
  INSERT INTO "events" VALUES('r',14,1.79804980911345481872e+09,'step.started','{"step":"step-5"}');
  INSERT INTO "events" VALUES('r',15,1.79804980911794686317e+09,'step.ended','{"step":"step-5","status":"done","code":0,"stdout":".6-step-5.7f0e30348a7d.out","stderr":"","error":null}');
  INSERT INTO "events" VALUES('r',16,1.79804980911914443972e+09,'run.ended','{"status":"done","error":null,"cause":null}');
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
  INSERT INTO "runs" VALUES('r','recipe',1.79804980905382347103e+09,NULL,0);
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
project/.swarm/recipes/steps.json: '{"template": ["echo {who}", {"parallel": true, "template": ["sh -c ''echo left >> \"$SCRATCH/calls\"; cat''", "sh -c ''echo right >> \"$SCRATCH/calls\"; echo right''"]}, {"retry": 2, "template": "sh -c ''echo flaky >> \"$SCRATCH/calls\"; [ $(grep -c flaky \"$SCRATCH/calls\") = 2 ] && cat''"}, {"when": false, "template": "false"}, "tee out.txt"], "args": ["who"], "artifacts": {"copy": "out.txt"}}'
project/README.md: |
  # Project
project/out.txt: |
  --- branch: branch 1 status: done ---
  world
  --- branch: branch 2 status: done ---
  right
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
  author Test <test@example.com> 1798049808 +0000
  committer Test <test@example.com> 1798049808 +0000
  data 10
  Add files
  M 100644 :1 README.md

remote.git/refs/heads/main: |
  7e92a264e48c97d0828ea1ad69082349cbe1311b
scratch/calls: |
  left
  right
  flaky
  flaky
