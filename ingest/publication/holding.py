"""Holding back a source or a vocabulary that has a fault, so that the rest can be published.

A held source keeps its last good settings, under both its old rules and its new ones. Only its records that
are public and unchanged stay. A changed one goes, since the change may be a flag that a faulty rule misses.
"""

import sqlite3
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path

from ...base.errors import InputError, SettingsError, SiteError, UsageError
from ...store.ledger.database import Ledger
from ...store.ledger.pending import has_pending, unpublished_or_pending_keys
from ...store.ledger.records import live_keys
from ...store.ledger.vocabularies import vocabulary_files
from ...store.settings import Settings, SourceSettings
from ...store.site import SiteFolder
from ...vocabularies.editions import Edition, Vocabularies
from ..mapping import MAPPING_VERSION, Mapper
from .recipe import Recipe, last_recipe
from .rules import check_rules, tables_message
from .standing import held_back

_MEANWHILE = "Until then, the source's new and changed records are not published."


@dataclass
class Holds:
    # With each held source as it is to be published.
    settings: Settings
    # The editions that can be read.
    vocabularies: list[Path] = field(default_factory=list)
    sources: list[str] = field(default_factory=list)
    # The source and key of each record that must not be published, whatever the rules say of it.
    barred: set[tuple[str, str]] = field(default_factory=set)
    # By source or file, the cause and the remedy.
    messages: dict[str, str] = field(default_factory=dict)

    def add_message(self, name: str, message: str) -> None:
        if message:
            self.messages[name] = message


def find_holds(site: SiteFolder, ledger: Ledger, settings: Settings, *, thorough: bool = False) -> Holds:
    """Call it while only harvests have queued records. `thorough` reads the whole of each vocabulary."""
    holds = Holds(settings)
    _check_vocabularies(site, ledger, holds, thorough)

    earlier = last_recipe(ledger)
    earlier_messages = held_back(ledger)
    sources = dict(settings.sources)
    with closing(Vocabularies(holds.vocabularies)) as vocabularies:
        for name, source in settings.sources.items():
            passed = _passed_before(name, source, holds.vocabularies, earlier)
            # Checking rules may read every record of the source, so it is not repeated for nothing.
            if passed and not has_pending(ledger):
                holds.add_message(name, earlier_messages.get(name, ""))
                continue
            try:
                Mapper(name, source, vocabularies, {})
                check_rules(ledger, name, source)
            except (InputError, SettingsError, UsageError) as error:
                last_good = earlier.sources.get(name) if earlier else None
                sources[name] = _held_settings(source, last_good)
                keys = unpublished_or_pending_keys(ledger, name) if last_good else live_keys(ledger, name)
                holds.barred.update((name, key) for key in keys)
                holds.sources.append(name)
                holds.messages[name] = f"{error} {_MEANWHILE}"
            else:
                was_whole = passed and name not in earlier_messages
                holds.add_message(name, tables_message(ledger, name, source, only_pending=was_whole))
    holds.settings = settings.model_copy(update={"sources": sources})
    return holds


def _check_vocabularies(site: SiteFolder, ledger: Ledger, holds: Holds, thorough: bool) -> None:
    for name, file in vocabulary_files(ledger).items():
        fault = _vocabulary_fault(name, site.vocabularies / file, thorough)
        if fault:
            holds.messages[f"vocabularies/{file}"] = f"{fault} Until then, nothing is linked to it."
        else:
            holds.vocabularies.append(site.vocabularies / file)


def _vocabulary_fault(name: str, file: Path, thorough: bool) -> str:
    try:
        with closing(Edition(file)) as edition:
            if not thorough or edition.db.execute("PRAGMA quick_check(1)").fetchone() == ("ok",):
                return ""
    except SiteError as error:
        return str(error)
    except sqlite3.DatabaseError:
        pass
    return f"The vocabulary {file} is damaged. Load it again: `ordito vocab load {name}`."


def _passed_before(
    name: str, source: SourceSettings, vocabularies: list[Path], earlier: Recipe | None
) -> bool:
    return (
        earlier is not None
        and earlier.mapping_version == MAPPING_VERSION
        and name not in earlier.held_sources
        and earlier.sources.get(name) == source.model_copy(update={"location": ""})
        and earlier.vocabularies == [file.name for file in vocabularies]
    )


def _held_settings(source: SourceSettings, last_good: SourceSettings | None) -> SourceSettings:
    if last_good is None:
        return SourceSettings(location=source.location, withhold=source.withhold)
    # The old rules on whole records need no repeating: what they withheld is not public, and so is barred.
    old, new = last_good.withhold, source.withhold
    fields = tuple(dict.fromkeys(old.fields + new.fields))
    release = tuple(mark for mark in old.release if mark in new.release)
    withhold = new.model_copy(update={"fields": fields, "release": release})
    return last_good.model_copy(update={"location": source.location, "withhold": withhold})
