"""Works out each source's context from a sample of its records, for whoever is to map them."""

from collections.abc import Collection, Iterable
from contextlib import closing
from dataclasses import replace

from ...ontology.record import Value
from ...store.ledger.database import Ledger
from ...store.ledger.samples import lowest_pending_ranks, sample_records
from ...vocabularies.editions import Vocabularies
from ..mapping import Mapper
from ..mapping.context import SourceContext
from .batch import NOT_THE_RECORDS_FAULT
from .recipe import MappingJob, SourceSurvey, last_recipe

_SAMPLE_SIZE = 300


def with_contexts(
    job: MappingJob, ledger: Ledger, names: Iterable[str], held: Collection[str] = (), *, reuse: bool = True
) -> MappingJob:
    """The job, with the contexts of these sources. Call it while only harvests have queued records."""
    earlier = last_recipe(ledger)
    known = earlier.surveys if earlier else {}
    recipe = job.recipe("", list(held))
    pending = lowest_pending_ranks(ledger)
    surveys = {}
    for name in job.sources.keys() & set(names):
        if name in held:
            # Its rules are in doubt, so its records may not be looked at.
            surveys[name] = known.get(name, SourceSurvey())
        elif reuse and earlier and recipe.can_reuse_survey(name, earlier, pending.get(name)):
            surveys[name] = known[name]
        else:
            surveys[name] = _survey(job, ledger, name)
    return replace(job, surveys=dict(sorted(surveys.items())))


def _survey(job: MappingJob, ledger: Ledger, name: str) -> SourceSurvey:
    sample = sample_records(ledger, name, _SAMPLE_SIZE)
    with closing(Vocabularies(job.vocabularies)) as vocabularies:
        # Without the curators' decisions, so that making one never maps the whole source again.
        mapper = Mapper(name, job.sources[name], vocabularies, {})
        context = _context_or_none(mapper, sample.records)
        if context is None:
            sound = [values for values in sample.records if _context_or_none(mapper, [values]) is not None]
            context = mapper.survey(sound)
    return SourceSurvey(context=context, reach=sample.reach)


def _context_or_none(mapper: Mapper, records: list[tuple[Value, ...]]) -> SourceContext | None:
    """None if a record cannot be mapped. Publication reports that record, and goes on without it."""
    try:
        return mapper.survey(records)
    except NOT_THE_RECORDS_FAULT:
        raise
    except Exception:  # noqa: BLE001
        return None
