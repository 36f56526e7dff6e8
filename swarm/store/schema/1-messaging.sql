CREATE TABLE follows (
    topic TEXT NOT NULL,
    follower TEXT NOT NULL,
    run TEXT REFERENCES runs (id) ON DELETE CASCADE,
    PRIMARY KEY (topic, follower)
);

-- Questions whose asker gave up waiting. Asking the same again waits for the same message.
CREATE TABLE open_questions (
    fingerprint TEXT PRIMARY KEY,
    message TEXT NOT NULL REFERENCES messages (id) ON DELETE CASCADE
);

CREATE INDEX messages_claimed ON messages (claimer) WHERE status = 'claimed';
CREATE INDEX messages_by_question ON messages (json_extract(envelope, '$.reply_to'));
CREATE INDEX runs_by_parent ON runs (parent);
