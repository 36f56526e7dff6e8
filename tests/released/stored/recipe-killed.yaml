project/.git/COMMIT_EDITMSG: |
  Add files
project/.git/HEAD: |
  ref: refs/heads/main
project/.git/config: "[core]\n\trepositoryformatversion = 0\n\tfilemode = true\n\tbare = false\n\tlogallrefupdates = true\n[remote \"origin\"]\n\turl = @FOLDER@/remote.git\n\tfetch = +refs/heads/*:refs/remotes/origin/*\n[branch \"main\"]\n\tremote = origin\n\tmerge = refs/heads/main\n"
project/.git/logs/HEAD: "0000000000000000000000000000000000000000 7c16addad88422c91037d109974831adf3419a96 Test <test@example.com> 1798049809 +0000\tcommit (initial): Add files\n"
project/.git/logs/refs/heads/main: "0000000000000000000000000000000000000000 7c16addad88422c91037d109974831adf3419a96 Test <test@example.com> 1798049809 +0000\tcommit (initial): Add files\n"
project/.git/logs/refs/remotes/origin/main: "0000000000000000000000000000000000000000 7c16addad88422c91037d109974831adf3419a96 Test <test@example.com> 1798049809 +0000\tupdate by push\n"
project/.git/objects: |+
  blob
  mark :1
  data 10
  # Project

  reset refs/tips/0
  commit refs/tips/0
  mark :2
  author Test <test@example.com> 1798049809 +0000
  committer Test <test@example.com> 1798049809 +0000
  data 10
  Add files
  M 100644 :1 README.md

project/.git/refs/heads/main: |
  7c16addad88422c91037d109974831adf3419a96
project/.git/refs/remotes/origin/main: |
  7c16addad88422c91037d109974831adf3419a96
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
      "branch:r/step-3"
    ]
  }
project/.git/swarm/runs/r/owner.lock: ''
project/.git/swarm/runs/r/progress.json: |
  {
    "version": 1,
    "phase": "running",
    "active": 1,
    "completed": 1,
    "failures": 0,
    "updated": 1798049810.2170372
  }
project/.git/swarm/runs/r/run.json: |
  {
    "version": 1,
    "run": "r",
    "pid": 14858,
    "created": 1798049810.1898837,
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
project/.git/swarm/runs/r/steps/.1-step-1.157c8cf823d7.out: |
  piped
project/.git/swarm/runs/r/steps/.2-step-2.fc1b01ad7cc1.out: ''
project/.git/swarm/runs/r/steps/1-step-1.log: |
  piped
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
  INSERT INTO "events" VALUES('r',1,1.79804981018994975089e+09,'run.created','{"recipe":"steps","recipe_file":"@FOLDER@/project/.swarm/recipes/steps.json","cwd":"@FOLDER@/project","launcher":"coordinator","report":false,"values":{},"artifacts":{},"mailbox":{},"retire_when":null,"settings":{"hooks":{},"max_children":100},"steps":{"children":[{"id":"step-1","argv":["sh","-c","echo early >> \"$SCRATCH/calls\"; echo piped"]},{"id":"step-2","argv":["sh","-c","echo held >> \"$SCRATCH/calls\"; until [ -e \"$SCRATCH/go\" ]; do sleep 0.05; done; cat"]},{"id":"step-3","argv":["sh","-c","echo late >> \"$SCRATCH/calls\"; cat"]}]}}');
  INSERT INTO "events" VALUES('r',2,1.79804981020809388162e+09,'run.started','{"pid":14858,"started":861.79,"mark":"b525ad72d68abc8d"}');
  INSERT INTO "events" VALUES('r',3,1.79804981021074604995e+09,'step.started','{"step":"step-1"}');
  INSERT INTO "events" VALUES('r',4,1.79804981021584820745e+09,'step.ended','{"step":"step-1","status":"done","code":0,"stdout":".1-step-1.157c8cf823d7.out","stderr":"","error":null}');
  INSERT INTO "events" VALUES('r',5,1.79804981021686458584e+09,'step.started','{"step":"step-2"}');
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
  INSERT INTO "runs" VALUES('r','recipe',1.79804981018988370902e+09,NULL,0);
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
project/.swarm/recipes/steps.json: '{"template": ["sh -c ''echo early >> \"$SCRATCH/calls\"; echo piped''", "sh -c ''echo held >> \"$SCRATCH/calls\"; until [ -e \"$SCRATCH/go\" ]; do sleep 0.05; done; cat''", "sh -c ''echo late >> \"$SCRATCH/calls\"; cat''"]}'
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
  author Test <test@example.com> 1798049809 +0000
  committer Test <test@example.com> 1798049809 +0000
  data 10
  Add files
  M 100644 :1 README.md

remote.git/refs/heads/main: |
  7c16addad88422c91037d109974831adf3419a96
scratch/calls: |
  early
  held
