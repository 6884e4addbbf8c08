-- Tables that a ledger of any format gains when it is opened for writing. Only publication reads them.

-- In this record, a correction replaced one URI by another. Paths hold names, so they are kept as hashes.
CREATE TABLE IF NOT EXISTS redirects (
    record INTEGER NOT NULL,    -- 0 in a row that says that the old URI also stood for something unknown
    old BLOB NOT NULL,
    new BLOB NOT NULL,
    target TEXT NOT NULL,       -- the new path while the record is public and has it; otherwise empty
    old_record INTEGER,         -- set when the old URI is a record's
    PRIMARY KEY (record, old, new)
) WITHOUT ROWID;
CREATE INDEX IF NOT EXISTS redirects_by_old ON redirects (old);
CREATE INDEX IF NOT EXISTS redirects_by_old_record ON redirects (old_record) WHERE old_record IS NOT NULL;

-- The published local agents, under each key by which they may be one person.
CREATE TABLE IF NOT EXISTS person_keys (
    key INTEGER NOT NULL,       -- hash of an id, or of a name with life dates
    path TEXT NOT NULL,
    authority TEXT NOT NULL,    -- the file in which it has an id, such as 'viaf', or empty
    PRIMARY KEY (key, path)
) WITHOUT ROWID;
