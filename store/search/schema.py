"""The fields of the indexes.

Tantivy numbers fields by their position, so a change in their order needs a new SNAPSHOT_FORMAT.
A new facet does not: its field goes at the end, and an index that lacks it is read without it.
"""

import json
from pathlib import Path

from tantivy import Filter, Index, Schema, SchemaBuilder, TextAnalyzerBuilder, Tokenizer

from .facets import FACETS

ELEMENTS = (
    "title",
    "creator",
    "subject",
    "description",
    "publisher",
    "contributor",
    "date",
    "type",
    "format",
    "identifier",
    "source",
    "language",
    "relation",
    "coverage",
    "rights",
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
# The facets that every index of this format has, in the order of their fields. Never add to these.
_FIRST_FACETS = ("provider", "kind", "entity", "who", "what", "where", "types", "languages", "themes")

# Words are indexed once, without case and accents but whole. Other forms are found when searching.
WORDS = (
    TextAnalyzerBuilder(Tokenizer.simple())
    .filter(Filter.remove_long(80))
    .filter(Filter.lowercase())
    .filter(Filter.ascii_fold())
    .build()
)


def facet_fields() -> list[str]:
    """The names of all the facets, in the order of their fields."""
    return [*_FIRST_FACETS, *_added_facets()]


def _added_facets() -> list[str]:
    return [name for name in FACETS if name not in _FIRST_FACETS]


def _add_facet(fields: SchemaBuilder, name: str) -> None:
    fields.add_text_field(name, fast=True, tokenizer_name="raw", index_option="basic")


def record_schema() -> Schema:
    """For a new index."""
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
    for name in _FIRST_FACETS:
        _add_facet(fields, name)
    for name in WEIGHTS:
        fields.add_text_field(name, tokenizer_name="words")
    fields.add_bytes_field("data", stored=True)
    # Themes and entities that the record once had, so that OAI-PMH can tell harvesters of those sets.
    fields.add_text_field("former", tokenizer_name="raw", index_option="basic")
    for name in _added_facets():
        _add_facet(fields, name)
    return fields.build()


def _concept_fields() -> SchemaBuilder:
    fields = SchemaBuilder()
    fields.add_bytes_field("uri", stored=True)
    for name in CONCEPT_WEIGHTS:
        fields.add_text_field(name, tokenizer_name="words")
    return fields


def _names() -> Schema:
    """Searched as concepts are. The id of the node is what one is removed by."""
    fields = _concept_fields()
    fields.add_integer_field("node", indexed=True)
    return fields.build()


# For queries on the fields that every index has. One on a facet takes the schema of the index itself.
RECORD_SCHEMA = record_schema()
CONCEPT_SCHEMA = _concept_fields().build()
NAME_SCHEMA = _names()


def open_index(folder: Path, schema: Schema | None = None) -> Index:
    """With a schema, the index is created if it is not there. One that is there keeps its own fields."""
    if schema and not Index.exists(str(folder)):
        index = Index(schema, str(folder))
    else:
        index = Index.open(str(folder))
    # By default a thread would poll for commits, and a snapshot has none.
    index.config_reader("manual")
    index.register_tokenizer("words", WORDS)
    return index


def field_names(folder: Path) -> set[str]:
    """Those of the index in the folder. Tantivy's Schema does not list them."""
    described = json.loads((folder / "meta.json").read_bytes())
    return {field["name"] for field in described["schema"]}
