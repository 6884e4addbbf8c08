"""The example queries."""

from collections.abc import Mapping
from pathlib import Path

from ..queries.examples import example, examples
from .results import ExampleParameter, ExampleQuery


def list_examples() -> dict[str, ExampleQuery]:
    listed = {}
    for name, found in examples().items():
        parameters = [ExampleParameter(one.name, one.type, one.default) for one in found.parameters.values()]
        listed[name] = ExampleQuery(name, dict(found.titles), found.form, parameters)
    return listed


def example_text(site: Path, name: str, parameters: Mapping[str, object]) -> str:
    # Imported here, since listing the examples needs no store.
    from ..store.snapshot.current import Snapshots

    base_url = Snapshots(site).open().base_url
    values = {parameter: str(value) for parameter, value in parameters.items()}
    return example(name).query(base_url, values)
