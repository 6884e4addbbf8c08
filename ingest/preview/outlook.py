"""What a publication would make of the records that a ledger has of one source."""

from collections import Counter
from contextlib import closing
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from ...base.clock import now
from ...base.progress import Progress
from ...ontology.keys import record_path
from ...ontology.namespaces import compact
from ...store.ledger.database import Ledger
from ...store.ledger.descriptions import public_record_id
from ...store.ledger.records import live_records
from ...store.settings import Settings
from ...store.site import SiteFolder
from ..mapping import Mapper
from ..mapping.description import Description
from ..publication.contexts import with_contexts
from ..publication.holding import find_holds
from ..publication.mappers import Mappers
from ..publication.recipe import MappingJob
from ..report.personal import PersonalDataCounter, PersonalFinding
from ..sources.marks import MarkCounter, WithheldCount
from .rules import RuleCounter

_SAMPLES = 3
_REPORT_EVERY = 1000


class MappedSample(NamedTuple):
    identifier: str
    uri: str
    values: dict[str, list[str]]


@dataclass
class Outlook:
    published: int = 0
    withheld: int = 0
    embargoed: int = 0
    withdrawn: int = 0
    withheld_by: list[WithheldCount] = field(default_factory=list)
    unmapped: Counter[str] = field(default_factory=Counter)
    personal_data: list[PersonalFinding] = field(default_factory=list)
    samples: list[MappedSample] = field(default_factory=list)
    held_back: str = ""


def look_ahead(
    site: SiteFolder, ledger: Ledger, settings: Settings, name: str, progress: Progress
) -> Outlook:
    source = settings.sources[name]
    holds = find_holds(site, ledger, settings.model_copy(update={"sources": {name: source}}))
    if name in holds.sources:
        return Outlook(held_back=holds.messages[name])
    job = replace(MappingJob.of(site, ledger, settings), vocabularies=holds.vocabularies)
    with closing(Mappers(with_contexts(job, ledger, [name]))) as mappers:
        mapper = mappers.of(name)
        assert mapper, "the source is in the settings"
        outlook = _map_all(ledger, mapper, settings, name, progress)
    outlook.held_back = holds.messages.get(name, "")
    return outlook


def _map_all(ledger: Ledger, mapper: Mapper, settings: Settings, name: str, progress: Progress) -> Outlook:
    outlook = Outlook()
    today = now()[:10]
    rules = RuleCounter(name, settings.sources[name].withhold)
    marks = MarkCounter(name, settings.sources[name].withhold)
    personal = PersonalDataCounter()
    for done, (key, identifier, values) in enumerate(live_records(ledger, name)):
        if done % _REPORT_EVERY == 0:
            progress.step(f"Checking {name}", done)
        marks.add(values)
        description = mapper.describe(key, identifier, values)
        if description is None:
            outlook.withheld += 1
            rules.add_withheld(values)
        else:
            rules.add_published(values)
            personal.add(identifier, description.entry.values)
            outlook.unmapped.update(_unmapped(description))
            if description.embargo <= today:
                _add_published(outlook, identifier, settings.base_url + record_path(name, key), description)
                continue
            outlook.embargoed += 1
        outlook.withdrawn += public_record_id(ledger, name, key) is not None
    outlook.withheld_by = [*rules.counts(), *marks.counts()]
    outlook.personal_data = personal.findings()
    return outlook


def _add_published(outlook: Outlook, identifier: str, uri: str, description: Description) -> None:
    outlook.published += 1
    if len(outlook.samples) < _SAMPLES:
        texts: dict[str, list[str]] = {}
        for value in description.entry.values:
            texts.setdefault(compact(value.property), []).append(value.text or value.code)
        outlook.samples.append(MappedSample(identifier, uri, texts))


def _unmapped(description: Description) -> list[str]:
    names = (finding.property for finding in description.findings if finding.kind == "unmapped")
    return list(dict.fromkeys(names))
