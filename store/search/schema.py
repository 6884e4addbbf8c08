"""The fields of the indexes. A change here needs a new SNAPSHOT_FORMAT."""

from pathlib import Path

from tantivy import Filter, Index, Schema, SchemaBuilder, TextAnalyzerBuilder, Tokenizer

ELEMENTS = (
    *("title", "creator", "subject", "description", "publisher", "contributor", "date", "type"),
    *("format", "identifier", "source", "language", "relation", "coverage", "rights"),
)
# How much a word counts in each text field.
WEIGHTS = dict.fromkeys(ELEMENTS, 1.0) | {
    "title": 6.0,
    "creator": 3.0,
    "subject": 2.0,
    "linked": 2.0,
    "broader": 0.5,
    "identifier": 0.3,
    "relation": 0.3,
    "rights": 0.2,
}
CONCEPT_WEIGHTS = {"label": 2.0, "variant": 1.0}
FACETS = ("provider", "kind", "entity", "who", "what", "where", "types", "languages", "themes")

# Words are indexed once, without case and accents but whole. Stemming is done when searching.
WORDS = (
    TextAnalyzerBuilder(Tokenizer.simple())
    .filter(Filter.remove_long(80))
    .filter(Filter.lowercase())
    .filter(Filter.ascii_fold())
    .build()
)


def _records() -> Schema:
    fields = SchemaBuilder()
    fields.add_unsigned_field("id", stored=True, indexed=True, fast=True)
    for name in ("change", "created"):
        fields.add_unsigned_field(name, stored=True, fast=True)
    fields.add_text_field("path", stored=True, tokenizer_name="raw", index_option="basic")
    fields.add_text_field("modified", stored=True, tokenizer_name="raw", index_option="basic")
    # False for a tombstone.
    fields.add_boolean_field("live", stored=True, indexed=True)
    fields.add_boolean_field("has_image", indexed=True, fast=True)
    for name in ("year_from", "year_to"):
        fields.add_integer_field(name, indexed=True, fast=True)
    for name in FACETS:
        fields.add_text_field(name, fast=True, tokenizer_name="raw", index_option="basic")
    for name in WEIGHTS:
        fields.add_text_field(name, tokenizer_name="words")
    fields.add_bytes_field("data", stored=True)
    # Themes and entities that the record once had, so that OAI-PMH can tell harvesters of those sets.
    fields.add_text_field("former", tokenizer_name="raw", index_option="basic")
    return fields.build()


def _concepts() -> Schema:
    fields = SchemaBuilder()
    fields.add_bytes_field("uri", stored=True)
    for name in CONCEPT_WEIGHTS:
        fields.add_text_field(name, tokenizer_name="words")
    return fields.build()


RECORD_SCHEMA = _records()
CONCEPT_SCHEMA = _concepts()


def open_index(folder: Path, schema: Schema | None = None) -> Index:
    """With a schema, the index is created if it is not there."""
    index = Index(schema, str(folder)) if schema else Index.open(str(folder))
    # By default a thread would poll for commits, and a snapshot has none.
    index.config_reader("manual")
    index.register_tokenizer("words", WORDS)
    return index
