"""After any history, the snapshot that was kept up step by step equals one built afresh."""

import random

import pytest

from ordito.sdk import pipeline
from tests.sites import SmallSite, indexed, record

WORDS = ["pala", "affresco", "mosaico", "codice", "arazzo", "busto"]
NAMES = ["Lotto, Lorenzo", "Crivelli, Carlo", "bottega di Lotto, Lorenzo", "Anonimo"]
RELATIONS = ["dcterms:isPartOf", "dcterms:hasPart", "pico:isOwnedBy", "dc:relation"]
RULES = [{}, {"fields": ["dc:creator"]}, {"fields": ["dcterms:isPartOf"]}, {"embargo_until": "2999-01-01"}]


def some_record(chance, source, number):
    identifier = f"oai:{source}:{number}"
    if chance.random() < 0.15:
        return record(identifier)
    targets = [f"oai:{chance.choice('ab')}:{chance.randrange(8)}", f"urn:shelf:{chance.randrange(6)}"]
    return record(
        identifier,
        ("dc:title", " ".join(chance.sample(WORDS, 2))),
        ("dc:creator", chance.choice(NAMES)),
        ('dc:subject xml:lang="it"', chance.choice(WORDS)),
        ("dc:identifier", f"urn:shelf:{chance.randrange(12)}"),
        ("dc:language", chance.choice(["ita", "lat"])),
        ("dcterms:spatial", chance.choice(["Firenze", "Siena", "Atlantide"])),
        *[(chance.choice(RELATIONS), chance.choice(targets)) for _ in range(chance.randrange(3))],
    )


def take_a_step(site, chance, held):
    source, kind = chance.choice("ab"), chance.random()
    if kind < 0.6 or source not in held:
        records = held.setdefault(source, {})
        records.update({number: some_record(chance, source, number) for number in chance.sample(range(8), 4)})
        if chance.random() < 0.3:
            del records[chance.choice(list(records))]
        site.harvest(source, records.values())
    elif kind < 0.75:
        words = chance.sample(WORDS, 4)
        site.load(
            chance.choice(["one", "two"]),
            [(word, word, words[0] if word != words[0] else None) for word in words],
        )
    elif kind < 0.95:
        site.folder.set_source(source, withhold=chance.choice(RULES))
        site.publish()
    else:
        del held[source]
        pipeline.drop_source(site.folder, source)


def state(site):
    snapshot = site.snapshot()
    manifest = snapshot.manifest
    return (
        site.graph(),
        indexed(site.path),
        manifest.statistics,
        manifest.records,
        snapshot.changes.read(1, 10**4),
    )


@pytest.mark.parametrize("seed", range(6))
def test_any_history_equals_a_rebuild(tmp_path, seed):
    site, chance, held = SmallSite(tmp_path), random.Random(seed), {}
    for _ in range(3):
        for _ in range(6):
            take_a_step(site, chance, held)
        stepwise = state(site)
        assert (
            len({quad.rpartition(" ")[0] for quad in stepwise[0]}) == len(stepwise[0]) == stepwise[2].triples
        )
        rebuilt = site.publish(fresh=True)
        assert (rebuilt.created, rebuilt.updated, rebuilt.deleted) == (0, 0, 0)
        assert state(site) == stepwise
