"""Maps records again without publishing them, for the quality report and for review."""

from collections.abc import Iterable, Iterator
from contextlib import closing

from ...base.errors import UsageError
from ...ontology.keys import record_path
from ...ontology.record import unpack_values
from ...store.ledger.database import Ledger
from ...store.site import SiteFolder
from ..mapping.description import Description
from .recipe import Mappers, MappingJob


def survey(
    site: SiteFolder, ledger: Ledger, sources: Iterable[str] | None = None
) -> Iterator[tuple[str, str, str, Description | None]]:
    """(source, identifier, path, description) for each record held, by source. None means withheld.

    With no `sources`, all of them. Records under embargo are included, and their description says so.
    """
    job = MappingJob.of(site, ledger, site.settings())
    with closing(Mappers(job)) as mappers:
        for source in list(sources or ()) or job.sources:
            mapper = mappers.of(source)
            if mapper is None:
                raise UsageError(f"There is no source named {source}. `ordito status` lists the sources.")
            query = "SELECT key, identifier, body FROM records WHERE source = ? AND body IS NOT NULL"
            for key, identifier, body in ledger.db.execute(query, (source,)):
                description = mapper.describe(key, identifier, unpack_values(body))
                yield source, identifier, record_path(source, key), description
