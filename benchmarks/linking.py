"""Precision and recall against cataloguers' own links, beside an exact-label baseline.

python -m benchmarks.linking [--data FOLDER] [--editions FOLDER] [--errors tuning|held-out]
"""

import argparse
import csv
import lzma
import re
import tempfile
from collections import defaultdict
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple
from zlib import crc32

from ordito.base.text import words
from ordito.ingest.review.link_table import SEPARATOR, Question, link_table
from ordito.ontology.namespaces import AAT, ULAN, UNESCO
from ordito.vocabularies.editions import Vocabularies
from ordito.vocabularies.loading import build_edition
from ordito.vocabularies.matching import Linker
from ordito.vocabularies.matching.notations import parse_notation, split_notations
from ordito.vocabularies.model import Mention

DATA = Path(__file__).resolve().parents[2] / "shared" / "data"
FILES = {
    "ulan": "ulan/ulan-standin.DERIVED.ttl.xz",
    "aat": "aat/aat-en.DERIVED.ttl.xz",
    "iconclass": "iconclass/data",
    "unesco": "unesco/unesco-thesaurus-2021-04.ttl.xz",
}
HALVES = ("tuning", "held-out")


class Gold(NamedTuple):
    file: str
    question: Question
    answer: str
    namespace: str = ""


_NAMES = Question("ulan", "name", "dates_text")
# Thresholds were set on the tuning halves of the first five files.
GOLD = (
    Gold("ulan/moma", _NAMES, "ulan_id", ULAN),
    Gold("ulan/met", _NAMES, "ulan_id", ULAN),
    Gold("ulan/zeri-it", _NAMES, "ulan_id", ULAN),
    Gold("aat/met-tags-en", Question("aat", "term", lang="en"), "aat_id", AAT),
    Gold("iconclass/zeri-subjects-it", Question("iconclass", "subject", lang="it"), "notation"),
    Gold("ulan/paul-mellon-centre", _NAMES, "ulan_id", ULAN),
    Gold("iconclass/frick-pmc-titles-en", Question("iconclass", "subject", lang="en"), "notation"),
    Gold("unesco/jacs-disciplines-en", Question("unesco", "term", lang="en"), "unesco_id", UNESCO),
)
NOTATIONS = Gold("iconclass/zeri-subjects-it", Question("iconclass", "notation_as_written"), "notation")


@dataclass(frozen=True)
class Row:
    value: str
    dates: str
    gold: frozenset[str]
    links: frozenset[str]
    baseline: frozenset[str]
    # The concepts above the gold ones.
    above: frozenset[str]
    reachable: bool

    @property
    def half(self) -> str:
        return HALVES[crc32(self.value.encode()) % 2]


def open_editions(data: Path, folder: Path) -> Vocabularies:
    """Editions already in `folder` are used again."""
    paths = []
    for name, file in FILES.items():
        kept = sorted(folder.glob(f"{name}-*.sqlite"))
        paths.append(kept[0] if kept else build_edition(name, [data / "vocabularies" / file], folder, folder))
    return Vocabularies(paths)


def linked_rows(vocabularies: Vocabularies, data: Path, gold: Gold) -> Iterator[Row]:
    """Through `link_table`, which is all that `ordito link` calls."""
    linker, exact = Linker(vocabularies), _exact_labels(vocabularies, gold.question)
    header, *rows = link_table(vocabularies, data / "gold" / f"{gold.file}.tsv", gold.question)
    for cells in rows:
        row = dict(zip(header, cells, strict=True))
        value, answer = row[gold.question.column], row[gold.answer]
        if gold.namespace:
            uris = {gold.namespace + answer}
        else:
            uris = {notation.uri for notation in map(parse_notation, split_notations(answer)) if notation}
        made = [parent for uri in uris for concept in linker.generated(uri) for parent in concept.broader]
        same = exact.get(_baseline_key(value, gold.question), set())
        yield Row(
            value,
            row.get(gold.question.dates_column, ""),
            frozenset(uris),
            frozenset(row["uri"].split(SEPARATOR)) - {""},
            frozenset(same if len(same) == 1 else ()),
            frozenset([*made, *(above for uri in (*uris, *made) for above in vocabularies.ancestors(uri))]),
            any(map(linker.concept, uris)),
        )


def _baseline_key(text: str, question: Question) -> str:
    if question.vocabulary == "ulan":
        return " ".join(sorted(set(words(text))))
    return " ".join(words(re.sub(r" \([^()]*\)", "", text)))


def _exact_labels(vocabularies: Vocabularies, question: Question) -> dict[str, set[str]]:
    found = defaultdict(set)
    for concept in vocabularies.concepts(question.vocabulary):
        for text, lang in (*concept.variants, *((text, lang) for lang, text in concept.labels.items())):
            if concept.linkable and question.lang in ("", lang):
                found[_baseline_key(text, question)].add(concept.uri)
    return found


def accuracy(rows: list[Row], *, baseline: bool = False, ancestors: bool = False) -> tuple[float, float]:
    """Precision over all links made, and recall over the rows whose concept is in the vocabulary."""
    made = right = found = 0
    for row in rows:
        links = row.baseline if baseline else row.links
        good = links & (row.gold | row.above if ancestors else row.gold)
        made, right, found = made + len(links), right + len(good), found + bool(good and row.reachable)
    return right / max(made, 1), found / max(sum(row.reachable for row in rows), 1)


def linked_ball_players(vocabularies: Vocabularies, data: Path, scheme: str = "") -> list[bool]:
    """None of them is an artist, so every link is wrong."""
    linker = Linker(vocabularies)
    with lzma.open(data / "linking" / "non-artists-baseball.tsv.xz", "rt", encoding="utf-8") as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    names = ["{surname}, {used_name}, {born}-{died}".format_map(row) for row in rows]
    return [bool(linker.match(Mention(name, "agent", scheme=scheme)).links) for name in names]


def _print_line(title: str, rows: list[Row], ancestors: bool = False) -> None:
    figures = [accuracy(rows, baseline=True, ancestors=ancestors), accuracy(rows, ancestors=ancestors)]
    figures += [accuracy([row for row in rows if row.half == half], ancestors=ancestors) for half in HALVES]
    print(f"| {title} | {len(rows):,} | " + " | ".join(f"{p:.3f} / {r:.3f}" for p, r in figures) + " |")


def _print_errors(vocabularies: Vocabularies, rows: list[Row], half: str) -> None:
    def named(uris: frozenset[str]) -> str:
        concepts = {uri: vocabularies.concept(uri) for uri in sorted(uris)}
        return "; ".join(
            f"{uri.rpartition('/')[2]} "
            + (f"{c.label()[:70]} {c.born or ''}-{c.died or ''}" if c else "(absent)")
            for uri, c in concepts.items()
        )

    for row in rows:
        if row.half == half and row.links - row.gold:
            verdict = "broader" if row.links <= row.above else "wrong"
            print(f"  {verdict}: {row.value} [{row.dates}] -> {named(row.links)} GOLD {named(row.gold)}")
        elif row.half == half and row.reachable and not row.links:
            print(f"  missed: {row.value} [{row.dates}] GOLD {named(row.gold)}")


def report(vocabularies: Vocabularies, data: Path, errors: str | None) -> None:
    print("| gold | rows | exact label | Ordito | tuning half | held-out half |\n|---|--:|---|---|---|---|")
    for gold in GOLD:
        rows = list(linked_rows(vocabularies, data, gold))
        _print_line(gold.file, rows)
        if gold.question.vocabulary == "iconclass":
            _print_line("the same, an ancestor counts as right", rows, ancestors=True)
        if errors:
            _print_errors(vocabularies, rows, errors)
    rows = list(linked_rows(vocabularies, data, NOTATIONS))
    unresolved = [row.value for row in rows if row.links != row.gold]
    print(f"\nBy notation, {len(rows) - len(unresolved):,} of {len(rows):,} rows resolve as written.")
    print("The others:", "; ".join(sorted(set(unresolved))) or "none")
    for scheme, how in (("", "in a harvest"), ("ulan", "if declared to be ULAN's names")):
        linked = linked_ball_players(vocabularies, data, scheme)
        print(f"Of {len(linked):,} ball players, {sum(linked) / len(linked):.2%} get a link {how}.")
    print(
        "\nPrecision / recall. The ULAN file holds about 7% of ULAN's persons; the AAT file is English only."
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, default=DATA, help="holds gold/ and vocabularies/")
    parser.add_argument("--editions", type=Path, help="keep the loaded vocabularies here between runs")
    parser.add_argument("--errors", choices=HALVES, help="list the wrong and missed links of one half")
    arguments = parser.parse_args()
    if not (arguments.data / "gold").is_dir():
        parser.error(f"{arguments.data} has no gold folder: name the data with --data")
    with (
        tempfile.TemporaryDirectory() as scratch,
        closing(open_editions(arguments.data, arguments.editions or Path(scratch))) as vocabularies,
    ):
        report(vocabularies, arguments.data, arguments.errors)


if __name__ == "__main__":
    main()
