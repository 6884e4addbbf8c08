"""The edition file: one vocabulary in one SQLite file, which is never edited once it is sealed."""

# Raise it when the tables change: the matcher's too, or any function that fills those.
FORMAT = 1

PREFERRED, ALTERNATIVE, HIDDEN, KEYWORD = range(4)

TABLES = """
CREATE TABLE about (key TEXT PRIMARY KEY, value TEXT NOT NULL) WITHOUT ROWID;
-- A text that is missing is '', a year NULL.
CREATE TABLE concepts (
    id INTEGER PRIMARY KEY, uri TEXT UNIQUE, linkable INTEGER, kind TEXT,
    notation TEXT, note TEXT, born INTEGER, died INTEGER
);
CREATE TABLE labels (concept INTEGER, text TEXT, lang TEXT, kind INTEGER);
CREATE TABLE broader (concept INTEGER, parent TEXT);
-- "by" is the end of a chain of replacements.
CREATE TABLE replaced (uri TEXT PRIMARY KEY, by TEXT);
-- The relation is SKOS's local name, such as exactMatch.
CREATE TABLE mappings (concept INTEGER, relation TEXT, target TEXT);
-- Key '1' of the set with code '25Fk' is written (+1). A key that has no text has a row with ''.
CREATE TABLE iconclass_keys (code TEXT, key TEXT, lang TEXT, text TEXT);
CREATE TABLE iconclass_keysets (concept INTEGER, code TEXT);
-- Deflated N-Triples, with the lowest and highest subject in each chunk.
CREATE TABLE chunks (low TEXT, high TEXT, triples BLOB);
CREATE VIRTUAL TABLE label_words USING fts5(words, content='', detail=none, columnsize=0, tokenize=ascii);
"""

# A row of label_words is numbered by rank, then by its label, so the best hits come first with no sorting.
LABEL_BITS = 32
INDEXES = f"""
CREATE INDEX concepts_by_notation ON concepts (notation) WHERE notation != '';
CREATE INDEX labels_by_concept ON labels (concept);
CREATE INDEX broader_by_concept ON broader (concept);
CREATE INDEX mappings_by_concept ON mappings (concept);
CREATE INDEX iconclass_keys_by_code ON iconclass_keys (code, key);
CREATE INDEX iconclass_keysets_by_concept ON iconclass_keysets (concept);
CREATE INDEX chunks_by_subject ON chunks (high, low);
INSERT INTO label_words (rowid, words)
    SELECT ((((kind = {KEYWORD}) * 1000 + min(length(text), 999)) * 4 + kind) << {LABEL_BITS}) + rowid,
        search_words(text)
    FROM labels ORDER BY 1;
"""
