-- What review needs. A ledger of any format gains these tables when it is opened for writing.

-- Every decision that changed something, in order. `decisions` has the ones in force.
CREATE TABLE IF NOT EXISTS decision_log (
    number INTEGER PRIMARY KEY,
    source TEXT NOT NULL,
    field TEXT NOT NULL,
    value TEXT NOT NULL,
    concept TEXT,                  -- as in decisions; NULL if the decision was withdrawn
    author TEXT NOT NULL,
    time TEXT NOT NULL
);

-- What the matcher made of the values of public records. One value may have several outcomes, since the
-- rest of a record has a say. A row goes with its last use.
CREATE TABLE IF NOT EXISTS outcomes (
    place INTEGER PRIMARY KEY,     -- rows are long, so they are appended and not kept in order of hash
    id INTEGER NOT NULL UNIQUE,    -- hash of the next six
    source TEXT NOT NULL,
    field TEXT NOT NULL,
    value TEXT NOT NULL,           -- as in decisions
    links TEXT NOT NULL,           -- JSON: concept, vocabulary, method and score of each
    suggestions TEXT NOT NULL,     -- the same
    mention TEXT NOT NULL,         -- JSON: what to ask for a wider search; empty if none is called for
    ranking TEXT                   -- as suggestions: what that search found; NULL until it is made
);
CREATE INDEX IF NOT EXISTS outcomes_by_value ON outcomes (source, field, value);

CREATE TABLE IF NOT EXISTS outcome_uses (
    record INTEGER NOT NULL,
    outcome INTEGER NOT NULL,      -- its id
    PRIMARY KEY (record, outcome)
) WITHOUT ROWID;
CREATE INDEX IF NOT EXISTS outcome_uses_by_outcome ON outcome_uses (outcome);
