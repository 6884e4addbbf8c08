-- What has been published. Quads here start our own IRIs with a placeholder, not the base URL.

CREATE TABLE publications (
    number INTEGER PRIMARY KEY,
    token TEXT NOT NULL,        -- also in the snapshot's manifest: proof that the two belong together
    last_change INTEGER NOT NULL,
    live TEXT,                  -- when it reached the server; NULL until then
    recipe TEXT                 -- JSON: what it was made from, and what it left undone. Only the latest keeps it.
);

CREATE TABLE descriptions (
    record INTEGER PRIMARY KEY,
    hash BLOB,                  -- NULL while the record is deleted, withheld or under embargo
    search_hash BLOB,
    modified TEXT NOT NULL,
    change INTEGER NOT NULL,    -- its latest row in changes
    created INTEGER NOT NULL,   -- the row that last made it public
    groups TEXT NOT NULL,       -- JSON: themes, entity and former ones, kept for OAI-PMH sets
    nodes BLOB NOT NULL,        -- ids in nodes
    relations BLOB NOT NULL,    -- JSON: aliases and mentions
    quads BLOB NOT NULL         -- compressed
);

CREATE TABLE embargoes (record INTEGER PRIMARY KEY, until TEXT NOT NULL);
CREATE INDEX embargoes_by_day ON embargoes (until);

-- Triples that several records can give rise to. They stay for as long as one does.
CREATE TABLE nodes (
    place INTEGER PRIMARY KEY,  -- rows are long, so they are appended and not kept in order of hash
    id INTEGER NOT NULL UNIQUE, -- hash of quads
    uses INTEGER NOT NULL,
    published INTEGER NOT NULL DEFAULT 0,
    subject INTEGER,            -- for a relation: the record whose description it is part of
    quads BLOB NOT NULL
);
CREATE INDEX nodes_unsettled ON nodes (place) WHERE uses = 0 OR published = 0;

CREATE TABLE aliases (
    alias INTEGER NOT NULL,     -- hash of the name
    source TEXT NOT NULL,
    rank INTEGER NOT NULL,      -- 0 for the provider's own identifier
    record INTEGER NOT NULL,
    PRIMARY KEY (alias, source, rank, record)
) WITHOUT ROWID;

CREATE TABLE mentions (
    record INTEGER NOT NULL,
    alias INTEGER NOT NULL,
    property TEXT NOT NULL,
    path TEXT NOT NULL,         -- set when the mention is one of our own URIs
    otherwise TEXT NOT NULL,    -- what is published while it means no record
    target INTEGER,             -- 0 for no record; NULL until it has been looked up
    PRIMARY KEY (record, alias, property, otherwise)
) WITHOUT ROWID;
CREATE INDEX mentions_by_alias ON mentions (alias);

-- Append-only, numbered from 1 without gaps.
CREATE TABLE changes (
    number INTEGER PRIMARY KEY,
    record INTEGER NOT NULL,
    activity TEXT NOT NULL,     -- create, update or delete
    time TEXT NOT NULL
);

-- Changes still to be sent to an external store, in order.
CREATE TABLE outbox (
    id INTEGER PRIMARY KEY,
    graph TEXT NOT NULL,
    sign INTEGER NOT NULL,      -- 1 add, -1 remove, 0 drop every graph sent so far
    triples BLOB NOT NULL       -- compressed
);
CREATE TABLE sent_graphs (iri TEXT PRIMARY KEY);
