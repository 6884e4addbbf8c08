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
CREATE INDEX notices_by_record ON notices (source, identifier);

-- The rest belongs to harvests in progress, and is emptied when they end.

-- Keys that the harvest has met, apart from those for which it added a row to `records`.
CREATE TABLE seen (
    source TEXT NOT NULL,
    key TEXT NOT NULL,
    hash BLOB,                 -- of the latest version met; NULL for a tombstone
    PRIMARY KEY (source, key)
) WITHOUT ROWID;

-- New versions wait for the end of the harvest, as a later duplicate may bring the old version back.
CREATE TABLE staged (
    record INTEGER PRIMARY KEY,
    source TEXT NOT NULL,
    hash BLOB,
    datestamp TEXT NOT NULL,
    sets TEXT NOT NULL,
    body BLOB,
    original BLOB
);

CREATE TABLE staged_notices (
    source TEXT NOT NULL,
    kind TEXT NOT NULL,
    place TEXT NOT NULL,
    identifier TEXT NOT NULL,
    message TEXT NOT NULL,
    data BLOB,
    UNIQUE (source, place, kind, identifier, message)
);
