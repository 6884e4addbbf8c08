"""Loads a generated zip of ULAN's size and layout, then matches names against it.

python -m benchmarks.getty [--persons 350000] [--names 1100000]
"""

import argparse
import multiprocessing
import random
import sys
import tempfile
import time
import unicodedata
import zipfile
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path

import psutil

from ordito.ontology.namespaces import DC, DCTERMS, FOAF, GVP, RDF, SKOS, SKOSXL, ULAN
from ordito.ontology.quads import literal, typed
from ordito.vocabularies.editions import Vocabularies
from ordito.vocabularies.loading import build_edition
from ordito.vocabularies.matching import Linker
from ordito.vocabularies.model import Mention

# Given names, particles, and the syllables and endings that surnames are made of.
_PEOPLES = {
    "Italian": (
        "Giovanni Francesco Antonio Giuseppe Pietro Maria Carlo Domenico Andrea Luigi Paolo Niccolò Lorenzo "
        "Battista Jacopo Filippo Bartolomeo Caterina Girolamo Lucia Tommaso Vincenzo Elisabetta Matteo",
        "da di de' della",
        "ba bel bian ca car cor do fer fio gal gia gran lom man mar mon pa pel ric ros san ser tor ven zan",
        "ini etti elli oni ucci ari esi otti ano aldi",
    ),
    "Dutch": (
        "Jan Pieter Cornelis Willem Hendrik Jacob Johannes Dirck Adriaen Gerrit Anna Claes Judith Maarten",
        "van de ter",
        "ber bloe brou dij hee hoo kla lee mee oos ruy schoo stee vel ver vlie wou zee",
        "laar mans sen hoven stra dael kamp huis",
    ),
    "French": (
        "Jean Pierre Louis François Charles Jacques Marie Étienne Nicolas Henri André Hélène René Émile",
        "de du le",
        "beau bou cha cour dé du fon gau gi la lé mar mo pou ré rou tou vi",
        "ard ier eau et ot in ière court",
    ),
    "German": (
        "Johann Hans Georg Friedrich Karl Heinrich Wilhelm Jörg Ludwig Käthe Otto Franz Ernst Günther",
        "von zu",
        "al bau brü ei frie hof kö lin mül neu rei schä schnei stein wag wei zim",
        "mann berg er bach hardt ler dorf ner",
    ),
    "American": (
        "John William James Thomas Mary George Robert Charles Edward Henry Elizabeth Richard David Susan",
        "de la",
        "ash black brad car craw fair ham har kings mar mor pem rich stan wal whit wood",
        "son ton ley ford er field well by",
    ),
}
_ROLES = ("painter", "sculptor", "architect", "printmaker", "photographer", "draftsman")
_MEMBERS = (
    "1Subjects",
    "2Terms",
    "AgentMap",
    "Biographies",
    "HierarchicalRels",
    "ObsoleteSubjects",
    "SourceRels",
)
_FACET = ULAN + "500000002"
_OBSOLETE_EVERY = 100


@dataclass(frozen=True)
class Person:
    uri: str
    # The preferred one first.
    names: list[str]
    born: int
    died: int
    biography: str


def people(persons: int, names: int, seed: int) -> Iterator[Person]:
    """Invented artists with `names` names in all. Short surnames recur often, so there are namesakes."""
    chance = random.Random(seed)
    peoples = [(people, *(part.split() for part in parts)) for people, parts in _PEOPLES.items()]
    spare = names - persons
    for number in range(persons):
        people, givens, particles, syllables, endings = chance.choice(peoples)
        stem = "".join(chance.choices(syllables, k=chance.choice((1, 2, 2, 3, 3, 3))))
        surname = (stem + chance.choice(endings)).capitalize()
        given = " ".join(dict.fromkeys(_common(chance, givens) for _ in range(chance.choice((1, 1, 2)))))
        particle = chance.choice(particles) if chance.random() < 0.15 else ""
        left = persons - number
        extra = spare if left == 1 else min(spare, round(chance.expovariate(1) * spare / left))
        spare -= extra
        born = int(chance.triangular(1250, 1950, 1900))
        died = born + chance.randint(25, 75)
        biography = f"{people} {chance.choice(_ROLES)}, {born}-{died}"
        spellings = _spellings(chance, given, particle, surname, 1 + extra)
        yield Person(f"{ULAN}{500_100_000 + number}", spellings, born, died, biography)


def sample_names(persons: int, names: int, seed: int, count: int) -> list[str]:
    """Distinct names as catalogues write them: as in the zip, in capitals, with dates, misspelt or absent."""
    chance, found = random.Random(seed), []
    for person in people(persons, names, seed):
        if chance.random() < 1.2 * count / persons:
            name = chance.choice(person.names)
            dated = f"{name} ({person.born}-{person.died})"
            found.append(chance.choice((name, name, name.upper(), dated, _misspelt(chance, name))))
    found += [person.names[0] for person in people(count // 4, count // 4, seed + 1)]
    chance.shuffle(found)
    return list(dict.fromkeys(found))[:count]


def write_getty_zip(path: Path, persons: int, names: int, seed: int) -> None:
    """The layout of explicit.zip: several N-Triples members, and no plain SKOS labels or types."""
    with tempfile.TemporaryDirectory(dir=path.parent) as folder:
        files = {member: Path(folder, f"ULANOut_{member}.nt") for member in _MEMBERS}
        with ExitStack() as stack:
            opened = {m: stack.enter_context(f.open("w", encoding="utf-8")) for m, f in files.items()}
            for number, person in enumerate(people(persons, names, seed)):
                for member, subject, predicate, term in _statements(number, person):
                    opened[member].write(f"<{subject}> <{predicate}> {term} .\n")
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
            for file in files.values():
                archive.write(file, file.name)


def _common(chance: random.Random, options: list[str]) -> str:
    return options[int(len(options) * chance.random() ** 2)]


def _spellings(chance: random.Random, given: str, particle: str, surname: str, count: int) -> list[str]:
    found = {f"{surname}, {given} {particle}".strip(): None}
    initials = " ".join(word[0] + "." for word in given.split())
    while len(found) < count:
        family = _misspelt(chance, surname) if len(found) > 3 or chance.random() < 0.3 else surname
        family = _misspelt(chance, family) if len(found) > 12 else family
        first = chance.choice((given, given, given.split()[0], initials))
        forms = (f"{first} {particle} {family}", f"{particle} {family}, {first}", f"{family}, {first}")
        name = " ".join(chance.choice(forms).split())
        if chance.random() < 0.2:
            name = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
        found[name] = None
    return list(found)


def _misspelt(chance: random.Random, name: str) -> str:
    at = chance.randrange(1, len(name))
    return name[:at] + chance.choice(("", name[at] * 2, *"aeiouy")) + name[at + 1 :]


def _statements(number: int, person: Person) -> Iterator[tuple[str, str, str, str]]:
    uri, agent, bio = person.uri, person.uri + "-agent", f"{ULAN}bio/{4_000_000_000 + number}"
    yield "1Subjects", uri, RDF + "type", f"<{GVP}PersonConcept>"
    yield "1Subjects", uri, SKOS + "inScheme", f"<{ULAN}>"
    yield "1Subjects", uri, DC + "identifier", literal(uri.removeprefix(ULAN))
    yield "1Subjects", uri, GVP + "parentString", literal("Persons, Artists")
    yield "1Subjects", uri, DCTERMS + "license", "<http://opendatacommons.org/licenses/by/1.0/>"
    yield "HierarchicalRels", uri, GVP + "broaderPreferred", f"<{_FACET}>"
    for order, name in enumerate(person.names):
        term = f"{ULAN}term/{1_500_000_000 + number}{order:03}"
        yield "2Terms", uri, SKOSXL + ("altLabel" if order else "prefLabel"), f"<{term}>"
        if not order:
            yield "2Terms", uri, GVP + "prefLabelGVP", f"<{term}>"
        yield "2Terms", term, RDF + "type", f"<{SKOSXL}Label>"
        yield "2Terms", term, SKOSXL + "literalForm", literal(name)
        yield "2Terms", term, GVP + "term", literal(name)
        yield "2Terms", term, GVP + "displayOrder", typed(order + 1, "positiveInteger")
        yield "SourceRels", term, GVP + "sourceNonPreferred", f"<{ULAN}source/2100000001>"
    yield "AgentMap", uri, FOAF + "focus", f"<{agent}>"
    yield "AgentMap", agent, RDF + "type", "<http://schema.org/Person>"
    # Another contributor's biography disagrees, as they often do.
    for node, link, shift in ((bio, "biographyPreferred", 0), (bio + "1", "biographyNonPreferred", -7)):
        yield "Biographies", agent, GVP + link, f"<{node}>"
        yield "Biographies", node, GVP + "estStart", typed(person.born + shift, "gYear")
        yield "Biographies", node, GVP + "estEnd", typed(person.died + shift, "gYear")
        yield (
            "Biographies",
            node,
            "http://schema.org/description",
            literal("artist" if shift else person.biography),
        )
    if number % _OBSOLETE_EVERY == 0:
        old = f"{ULAN}{500_900_000 + number // _OBSOLETE_EVERY}"
        yield "ObsoleteSubjects", old, RDF + "type", f"<{GVP}ObsoleteSubject>"
        yield "ObsoleteSubjects", old, SKOS + "prefLabel", literal(person.names[0])
        yield "ObsoleteSubjects", old, DCTERMS + "isReplacedBy", f"<{uri}>"


def _load(archive: Path) -> tuple[Path, float, int]:
    """Runs in a process of its own, so that the peak of memory is the loader's."""
    start = time.process_time()
    edition = build_edition("ulan", [archive], archive.parent, archive.parent)
    if sys.platform == "win32":
        peak = psutil.Process().memory_info().peak_wset
    else:
        import resource

        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return edition, time.process_time() - start, peak


def _match(edition: Path, names: list[str]) -> None:
    start = time.process_time()
    vocabularies = Vocabularies([edition])
    linker = Linker(vocabularies)
    linker.match(Mention(names[0], "agent"))
    opened = time.process_time()
    linked = sum(bool(linker.match(Mention(name, "agent")).links) for name in names[1:])
    rate = (len(names) - 1) / (time.process_time() - opened)
    print(f"matcher: opens and answers once in {opened - start:.3f} CPU s")
    print(f"matching: {rate:,.0f} distinct names a CPU second ({linked:,} of {len(names) - 1:,} linked)")
    vocabularies.close()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--persons", type=int, default=350_000)
    parser.add_argument("--names", type=int, default=1_100_000)
    parser.add_argument("--sample", type=int, default=20_000, help="names to match")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--keep", type=Path, help="a folder in which to leave the zip and the edition")
    options = parser.parse_args()
    size = (options.persons, options.names, options.seed)
    with tempfile.TemporaryDirectory() as folder:
        archive = (options.keep or Path(folder)) / "explicit.zip"
        archive.parent.mkdir(parents=True, exist_ok=True)
        write_getty_zip(archive, *size)
        with zipfile.ZipFile(archive) as opened:
            unpacked = sum(member.file_size for member in opened.infolist())
        print(f"zip: {options.persons:,} persons, {options.names:,} names, {unpacked / 1e6:,.0f} MB unpacked")
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
            edition, seconds, peak = pool.submit(_load, archive).result()
        stored = edition.stat().st_size
        print(f"load: {seconds:.0f} CPU s, peak memory {peak / 1e6:,.0f} MB, edition {stored / 1e6:,.0f} MB")
        _match(edition, sample_names(*size, options.sample))


if __name__ == "__main__":
    main()
