"""What a harvest would do. It takes no lock, and writes nothing in the site."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict

from ..ingest.preview.outlook import Outlook, look_ahead
from ..ingest.preview.rehearsal import Rehearsal, rehearsing
from ..store.settings import Settings
from ..store.settings.site import check_name
from ..store.site import SiteFolder
from .pipeline import SOURCE_FAULTS, Options, chosen_sources, harvest_one, source_keys
from .results import DryRun, Harvest, PersonalData, SampleRecord, SourcePreview, Withheld


def of_location(
    site: SiteFolder, name: str, location: str, keys: Mapping[str, str | None], options: Options
) -> DryRun:
    settings = site.settings_with_source(check_name(name), source_keys(site, location, keys))
    with rehearsing(site, settings, [name]) as rehearsal:
        return DryRun({name: _preview(rehearsal, settings, name, options)}, {})


def of_sources(site: SiteFolder, names: Sequence[str], options: Options) -> DryRun:
    settings = site.settings()
    chosen = chosen_sources(settings, names)
    previews = {}
    failures = {}
    with rehearsing(site, settings, chosen) as rehearsal:
        for name in chosen:
            try:
                previews[name] = _preview(rehearsal, settings, name, options)
            except SOURCE_FAULTS as error:
                failures[name] = str(error)
    return DryRun(previews, failures)


def _preview(rehearsal: Rehearsal, settings: Settings, name: str, options: Options) -> SourcePreview:
    site, ledger = rehearsal
    harvest = harvest_one(site, ledger, settings, name, options)
    outlook = look_ahead(site, ledger, settings, name, options.progress)
    return _public_preview(harvest, outlook)


def _public_preview(harvest: Harvest, outlook: Outlook) -> SourcePreview:
    return SourcePreview(
        harvest=harvest,
        published=outlook.published,
        withheld=outlook.withheld,
        embargoed=outlook.embargoed,
        withdrawn=outlook.withdrawn,
        withheld_by=[Withheld(**asdict(count)) for count in outlook.withheld_by],
        unmapped=dict(outlook.unmapped),
        personal_data=[PersonalData(*found) for found in outlook.personal_data],
        samples=[SampleRecord(*sample) for sample in outlook.samples],
        held_back=outlook.held_back,
    )
