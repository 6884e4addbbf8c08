"""Maps records again without publishing them, for the quality report and for an older site's review."""

from collections.abc import Iterable, Iterator
from contextlib import closing
from typing import NamedTuple

from ...base.errors import UsageError
from ...ontology.keys import record_path
from ...store.ledger.database import Ledger
from ...store.ledger.records import live_records
from ...store.site import SiteFolder
from ..mapping.description import Description
from .contexts import with_contexts
from .mappers import Mappers
from .recipe import MappingJob


class SurveyedRecord(NamedTuple):
    source: str
    identifier: str
    path: str
    # None if the record is withheld. One under embargo has a description, which says so.
    description: Description | None


def survey(site: SiteFolder, ledger: Ledger, sources: Iterable[str] = ()) -> Iterator[SurveyedRecord]:
    """Each record that the ledger has of these sources, or of all if none is named."""
    job = MappingJob.of(site, ledger, site.settings())
    names = list(sources) or list(job.sources)
    with closing(Mappers(with_contexts(job, ledger, names))) as mappers:
        for source in names:
            mapper = mappers.of(source)
            if mapper is None:
                raise UsageError(f"There is no source named {source}. `ordito status` lists the sources.")
            for key, identifier, values in live_records(ledger, source):
                description = mapper.describe(key, identifier, values)
                yield SurveyedRecord(source, identifier, record_path(source, key), description)
