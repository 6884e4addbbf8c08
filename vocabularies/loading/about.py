"""What a vocabulary is as a whole, and whether it is the one that was asked for."""

import re
from collections import Counter
from dataclasses import dataclass

from ...base.errors import InputError
from ...ontology.namespaces import split
from ...ontology.quads import safe_iri
from ..edition_format import PREFERRED
from ..publishers import PUBLISHERS, publisher_name
from .facts import Fact, Repairs
from .subjects import MAPPINGS, Subject

_MOST_NAMESPACES = 20
_NOT_COUNTED = ("", "collection", "scheme", "obsolete", "dataset")
_DATE = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}")


@dataclass(frozen=True)
class About:
    name: str
    title: str
    version: str
    licence: str
    attribution: str
    scheme: str
    concept_count: int
    namespaces: list[str]
    languages: list[str]


class Survey:
    def __init__(self, name: str, origin: str) -> None:
        self._name, self._origin = name, origin
        self._headers: dict[str, Subject] = {}
        self._scheme_sizes: Counter[str] = Counter()
        self._namespaces: Counter[str] = Counter()
        self._languages: Counter[str] = Counter()
        self._concepts = self._labelled = 0
        self._last_change = self._mapped = ""
        self._repairs = Repairs()

    def add(self, subject: Subject) -> bool:
        """False for a scheme, which is kept back until the version and the main scheme are known."""
        if subject.role in ("scheme", "dataset"):
            self._headers[subject.uri] = subject
            return False
        if not MAPPINGS.keys().isdisjoint(subject.facts):
            self._mapped = self._mapped or subject.uri
        if subject.role not in _NOT_COUNTED:
            self._count(subject)
        elif not subject.role and Fact.PREFERRED in subject.facts:
            self._repairs.note("labelled things left out because nothing makes them concepts", subject.uri)
        return True

    def _count(self, concept: Subject) -> None:
        self._concepts += 1
        self._namespaces[_namespace(concept.uri)] += 1
        for scheme, _ in concept.facts.get(Fact.IN_SCHEME, ()):
            self._scheme_sizes[scheme] += 1
        for _, lang, kind in concept.labels:
            if kind == PREFERRED and lang:
                self._languages[lang] += 1
        self._last_change = max([self._last_change, *concept.values(Fact.MODIFIED)])
        self._labelled += Fact.PREFERRED in concept.facts or Fact.GETTY_NAME in concept.facts
        if not concept.labels:
            self._repairs.note("concepts with no label", concept.uri)

    def about(self, dump_date: str, digest: str) -> About:
        namespaces = [namespace for namespace, _ in self._namespaces.most_common(_MOST_NAMESPACES)]
        self._check(namespaces)
        known = PUBLISHERS.get(publisher_name(namespaces[0]) or "") if namespaces else None
        scheme = self._main_scheme(known.scheme if known else "", namespaces)
        main = self._headers.get(scheme, Subject(scheme))
        headers = [main, *(header for header in self._headers.values() if header.role == "dataset")]

        def stated(*facts: Fact) -> str:
            return next(filter(None, (header.first(*facts) for header in headers)), "")

        changed = stated(Fact.MODIFIED, Fact.ISSUED) or dump_date or self._last_change
        parts = (header.first(Fact.VERSION) for header in self._headers.values())
        version = stated(Fact.VERSION) or next(filter(None, parts), "")
        return About(
            name=self._name,
            title=stated(Fact.TITLE, Fact.PREFERRED) or (known.title if known else self._name),
            version=version or (changed[:10] if _DATE.match(changed) else changed) or f"undated-{digest[:8]}",
            licence=stated(Fact.LICENCE) or (known.licence if known else stated(Fact.RIGHTS)),
            attribution=known.attribution if known else stated(Fact.CREDIT, Fact.PUBLISHER, Fact.RIGHTS),
            scheme=scheme,
            concept_count=self._concepts,
            namespaces=namespaces,
            languages=sorted(self._languages),
        )

    def schemes(self, about: About) -> list[Subject]:
        schemes = {uri: header for uri, header in self._headers.items() if header.role == "scheme"}
        main = schemes.setdefault(about.scheme, Subject(about.scheme, role="scheme"))
        main.labels = main.labels or [(about.title, "", PREFERRED)]
        return list(schemes.values())

    def warnings(self) -> list[str]:
        return self._repairs.warnings()

    def _main_scheme(self, usual: str, namespaces: list[str]) -> str:
        declared = [uri for uri, header in self._headers.items() if header.role == "scheme"]
        if usual and (usual in declared or usual in self._scheme_sizes or not self._scheme_sizes):
            return usual
        if schemes := [*declared, *self._scheme_sizes]:
            return max(schemes, key=self._scheme_sizes.__getitem__)
        # The version and licence need a subject, even where the file names no scheme.
        return (safe_iri(namespaces[0]) if namespaces else None) or f"urn:ordito:vocabulary:{self._name}"

    def _check(self, namespaces: list[str]) -> None:
        expected = PUBLISHERS.get(self._name)
        if not self._concepts and (expected or not self._mapped):
            found = f", only {len(self._headers)} schemes" if len(self._headers) > 1 else ""
            raise InputError(
                f"{self._origin} holds no SKOS concept with an absolute IRI{found}. "
                "Check that it is the right file, and give all the vocabulary's files together."
            )
        if self._concepts and not self._labelled:
            raise InputError(
                f"{self._origin} holds {self._concepts:,} concepts but no labels. Give all the vocabulary's "
                "files together: for Getty the whole zip, for ICONCLASS the whole folder."
            )
        if expected and not any(publisher_name(namespace) == self._name for namespace in namespaces):
            other = publisher_name(namespaces[0])
            raise InputError(
                f"{self._origin} is not {self._name}: its concepts are in {namespaces[0]}, not in "
                f"{expected.namespaces[0]}. Give the right file, or load this one "
                f"{f'as {other}' if other else 'under another name'}."
            )


def _namespace(uri: str) -> str:
    return split(uri.rstrip("/#"))[0] or uri[: uri.rfind(":") + 1]
