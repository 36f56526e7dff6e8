CREATE TABLE runs (
    id TEXT PRIMARY KEY,
    kind TEXT NOT NULL,
    created REAL NOT NULL,
    parent TEXT,
    archived INTEGER NOT NULL DEFAULT 0
);

CREATE TABLE events (
    run TEXT NOT NULL REFERENCES runs (id) ON DELETE CASCADE,
    seq INTEGER NOT NULL,
    at REAL NOT NULL,
    type TEXT NOT NULL,
    data TEXT NOT NULL,
    PRIMARY KEY (run, seq)
);
CREATE INDEX events_by_type ON events (run, type, seq);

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
CREATE INDEX messages_by_recipient ON messages (recipient, seq);
CREATE INDEX messages_by_status ON messages (recipient, status, seq);
CREATE INDEX messages_by_run ON messages (run, seq);

CREATE TABLE effects (
    id TEXT PRIMARY KEY,
    run TEXT NOT NULL REFERENCES runs (id) ON DELETE CASCADE,
    kind TEXT NOT NULL,
    args TEXT NOT NULL,
    result TEXT
);
CREATE INDEX effects_by_run ON effects (run, kind);

-- Not history: each actor overwrites its own row.
CREATE TABLE activity (
    run TEXT NOT NULL REFERENCES runs (id) ON DELETE CASCADE,
    actor TEXT NOT NULL,
    at REAL NOT NULL,
    data TEXT NOT NULL,
    PRIMARY KEY (run, actor)
);
