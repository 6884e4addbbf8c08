"""Harvests LIDO files of growing size into a ledger, and prints the time and the peak memory.

python -m benchmarks.large_lido [--megabytes 50 500]
"""

import argparse
import random
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.large_xml import PeakMemory
from ordito.ingest.sources.harvest import harvest_source
from ordito.store.site import SiteFolder

MEMORY_TARGET = 400_000_000
# How much longer a megabyte of the largest file may take than one of the smallest.
SLOWDOWN_TARGET = 1.5
_WORDS = ("veduta", "ritratto", "chiesa", "piazza", "città", "ponte", "torre", "fiume", "palazzo", "festa")
_SUBJECT = """<subjectSet><subject><subjectConcept><conceptID lido:type="URI">http://iconclass.org/25H{number}
</conceptID><term>{word}</term><term lido:addedSearchTerm="yes">paesaggio</term></subjectConcept></subject>
</subjectSet>"""
_RECORD = """<lido><lidoRecID lido:type="local">museo/{number}</lidoRecID>
<descriptiveMetadata xml:lang="it"><objectClassificationWrap><objectWorkTypeWrap><objectWorkType>
<conceptID lido:type="URI">http://vocab.getty.edu/aat/300033618</conceptID><term>dipinto</term>
</objectWorkType></objectWorkTypeWrap></objectClassificationWrap>
<objectIdentificationWrap><titleWrap><titleSet><appellationValue>{title}</appellationValue></titleSet>
</titleWrap><repositoryWrap><repositorySet lido:type="current"><repositoryName><legalBodyName>
<appellationValue>Museo civico</appellationValue></legalBodyName></repositoryName><workID>{number}</workID>
</repositorySet></repositoryWrap><objectDescriptionWrap><objectDescriptionSet>
<descriptiveNoteValue>{description}</descriptiveNoteValue></objectDescriptionSet></objectDescriptionWrap>
<objectMeasurementsWrap><objectMeasurementsSet><objectMeasurements><measurementsSet>
<measurementType>altezza</measurementType><measurementUnit>cm</measurementUnit>
<measurementValue>53</measurementValue></measurementsSet></objectMeasurements></objectMeasurementsSet>
</objectMeasurementsWrap></objectIdentificationWrap>
<eventWrap><eventSet><event><eventType><term>produzione</term></eventType><eventActor><actorInRole><actor>
<nameActorSet><appellationValue>Autore {author}</appellationValue></nameActorSet></actor>
<roleActor><term>pittore</term></roleActor></actorInRole></eventActor><eventDate><date>
<earliestDate>{year}</earliestDate><latestDate>{year}</latestDate></date></eventDate><eventMaterialsTech>
<materialsTech><termMaterialsTech><term>tela</term></termMaterialsTech></materialsTech></eventMaterialsTech>
</event></eventSet><eventSet><event><eventType><term>acquisizione</term></eventType><eventDate>
<displayDate>2001</displayDate></eventDate></event></eventSet></eventWrap>
<objectRelationWrap><subjectWrap>{subjects}</subjectWrap></objectRelationWrap></descriptiveMetadata>
<administrativeMetadata xml:lang="it"><recordWrap><recordID>{number}</recordID><recordInfoSet>
<recordInfoLink>https://museo.example/opere/{number}</recordInfoLink></recordInfoSet></recordWrap>
<resourceWrap><resourceSet><resourceRepresentation lido:type="image_master">
<linkResource>https://museo.example/{number}.jpg</linkResource></resourceRepresentation><rightsResource>
<rightsType><conceptID>http://creativecommons.org/publicdomain/mark/1.0/</conceptID></rightsType>
</rightsResource></resourceSet></resourceWrap></administrativeMetadata></lido>
"""


def write_lido(path: Path, size: int) -> int:
    chance = random.Random(1)
    count = 0
    with path.open("wb") as file:
        file.write(b'<lidoWrap xmlns="http://www.lido-schema.org" xmlns:lido="http://www.lido-schema.org">')
        while file.tell() < size:
            words = chance.choices(_WORDS, k=80)
            record = _RECORD.format(
                number=count,
                title=" ".join(words[:6]),
                description=" ".join(words),
                author=chance.randrange(5000),
                year=chance.randrange(1400, 2000),
                subjects="".join(
                    _SUBJECT.format(number=chance.randrange(99), word=word) for word in words[:4]
                ),
            )
            file.write(record.encode())
            count += 1
        file.write(b"</lidoWrap>")
    return count


def harvest_seconds(megabytes: int) -> tuple[int, float]:
    """The number of records, and the CPU time that their harvest took."""
    with tempfile.TemporaryDirectory() as folder:
        path, site = Path(folder, "lido.xml"), SiteFolder(Path(folder, "site"))
        count = write_lido(path, megabytes << 20)
        with site.writing("benchmark") as ledger:
            settings = site.set_source("large", location=str(path))
            started = time.process_time()
            harvest = harvest_source(site, ledger, settings, "large")
            seconds = time.process_time() - started
    if harvest.added != count or harvest.missing:
        sys.exit(f"Expected {count:,} records: {harvest}")
    return count, seconds


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--megabytes", type=int, nargs="+", default=[50, 500])
    memory = PeakMemory(daemon=True)
    memory.start()
    rates = []
    for megabytes in sorted(parser.parse_args().megabytes):
        count, seconds = harvest_seconds(megabytes)
        rates.append(seconds / megabytes)
        print(
            f"{megabytes:,} MiB, {count:,} records: {seconds:.1f} CPU-seconds ({rates[-1]:.3f} a MiB), "
            f"peak memory {memory.peak / 1e6:.0f} MB"
        )
    return int(memory.peak >= MEMORY_TARGET or rates[-1] > rates[0] * SLOWDOWN_TARGET)


if __name__ == "__main__":
    sys.exit(main())
