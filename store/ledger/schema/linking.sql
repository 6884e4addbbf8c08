-- The vocabularies in use, and what curators decided.

CREATE TABLE vocabularies (
    position INTEGER PRIMARY KEY,  -- order of first loading
    name TEXT NOT NULL UNIQUE,
    file TEXT NOT NULL             -- in the site's vocabularies folder; never edited
);

CREATE TABLE decisions (
    source TEXT NOT NULL,
    field TEXT NOT NULL,
    value TEXT NOT NULL,
    concept TEXT NOT NULL,         -- empty: link to nothing
    PRIMARY KEY (source, field, value)
);
