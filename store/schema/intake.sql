-- What providers gave us.

CREATE TABLE sources (
    name TEXT PRIMARY KEY,
    state TEXT NOT NULL DEFAULT '{}'  -- JSON: harvest progress
);

-- Rows are never removed, so that an id means one record for good.
CREATE TABLE records (
    id INTEGER PRIMARY KEY,
    source TEXT NOT NULL,
    key TEXT NOT NULL,
    identifier TEXT NOT NULL,
    hash BLOB,                 -- of body and sets
    datestamp TEXT NOT NULL,   -- the provider's
    sets TEXT NOT NULL,        -- JSON list
    received TEXT NOT NULL,    -- when this version arrived, as 2026-01-05T10:00:00Z
    body BLOB,                 -- pack_values(); NULL once deleted
    original BLOB,
    UNIQUE (source, key)
);

-- Records added, changed or deleted since the last publication.
CREATE TABLE pending (record INTEGER PRIMARY KEY);

-- Repairs, warnings and records set aside.
CREATE TABLE notices (
    source TEXT NOT NULL,
    kind TEXT NOT NULL,        -- 'set-aside', or the kind of a Notice
    place TEXT NOT NULL,
    identifier TEXT NOT NULL,
    message TEXT NOT NULL,
    data BLOB
);
