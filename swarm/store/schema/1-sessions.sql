-- The Runs API. A session is a conversation with an agent, and a turn is what that API calls a run.
CREATE TABLE runners (
    runner_id TEXT PRIMARY KEY,
    hostname TEXT NOT NULL,
    project_dir TEXT NOT NULL,
    executor_type TEXT NOT NULL,
    tags TEXT NOT NULL,
    seen_at REAL NOT NULL,
    dismissed INTEGER NOT NULL DEFAULT 0
);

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
CREATE INDEX turns_by_status ON turns (status, seq);
CREATE INDEX turns_by_session ON turns (session_id, seq);
CREATE INDEX turns_owing ON turns (parent_session_id) WHERE owes_callback;
