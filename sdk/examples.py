"""The example queries."""

from collections.abc import Mapping
from pathlib import Path

from ..base.errors import SiteError
from ..queries.examples import examples
from ..queries.examples.defaults import example_for, examples_for
from ..store.snapshot.current import Snapshots
from .results import ExampleParameter, ExampleQuery


def list_examples(site: Path) -> dict[str, ExampleQuery]:
    try:
        fitted = examples_for(Snapshots(site).open())
    except SiteError:
        # The examples can be read before anything is published.
        fitted = examples()
    listed = {}
    for name, found in fitted.items():
        parameters = [ExampleParameter(one.name, one.type, one.default) for one in found.parameters.values()]
        listed[name] = ExampleQuery(name, dict(found.titles), found.form, parameters)
    return listed


def example_text(site: Path, name: str, parameters: Mapping[str, object]) -> str:
    snapshot = Snapshots(site).open()
    values = {parameter: str(value) for parameter, value in parameters.items()}
    return example_for(snapshot, name).query(snapshot.base_url, values)
