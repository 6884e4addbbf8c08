"""What a vocabulary is as a whole, and whether it is the one that was asked for."""

import re
from collections import Counter
from dataclasses import dataclass

from ...base.errors import InputError
from ...ontology.namespaces import ULAN, split
from ...ontology.quads import safe_iri
from ..edition_format import PREFERRED
from ..known import KNOWN_VOCABULARIES, KnownVocabulary, vocabulary_of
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
    """Sees each subject once, and gathers what can be said of the whole."""

    def __init__(self, name: str, origin: str) -> None:
        self._name, self._origin = name, origin
        # The schemes and datasets, which carry the title, version and licence.
        self._headers: dict[str, Subject] = {}
        self._scheme_sizes: Counter[str] = Counter()
        self._namespaces: Counter[str] = Counter()
        self._languages: Counter[str] = Counter()
        self._concepts = self._labelled = 0
        self._last_change = ""
        self._has_mappings = False
        self._repairs = Repairs()

    def add(self, subject: Subject) -> bool:
        """False for a scheme, which is kept back until the version and the main scheme are known."""
        if subject.role in ("scheme", "dataset"):
            self._headers[subject.uri] = subject
            return False
        if not MAPPINGS.keys().isdisjoint(subject.facts):
            self._has_mappings = True
        if subject.role not in _NOT_COUNTED:
            self._count(subject)
        elif not subject.role and Fact.PREFERRED in subject.facts and not _is_getty_agent(subject.uri):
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
        if Fact.PREFERRED in concept.facts or Fact.GETTY_NAME in concept.facts:
            self._labelled += 1
        if not concept.labels:
            self._repairs.note("concepts with no label", concept.uri)

    def about(self, dump_date: str, digest: str) -> About:
        """What the files state comes first, then what the table of known vocabularies says."""
        namespaces = [namespace for namespace, _ in self._namespaces.most_common(_MOST_NAMESPACES)]
        self._check_content()
        self._check_identity(namespaces)
        known = vocabulary_of(namespaces[0]) if namespaces else None
        scheme = self._main_scheme(known, namespaces)
        datasets = [header for header in self._headers.values() if header.role == "dataset"]
        headers = [self._headers.get(scheme, Subject(scheme)), *datasets]

        if known:
            title, licence, attribution = known.title, known.licence, known.attribution
        else:
            title = self._name
            licence = _stated(headers, Fact.RIGHTS)
            attribution = _stated(headers, Fact.CREDIT, Fact.PUBLISHER, Fact.RIGHTS)
        return About(
            name=self._name,
            title=_stated(headers, Fact.TITLE, Fact.PREFERRED) or title,
            version=self._version(headers, dump_date) or f"undated-{digest[:8]}",
            licence=_stated(headers, Fact.LICENCE) or licence,
            attribution=attribution,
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

    def _version(self, headers: list[Subject], dump_date: str) -> str:
        """A stated version, if only that of a part; otherwise the day of the last change."""
        version = _stated([*headers, *self._headers.values()], Fact.VERSION)
        if version:
            return version
        changed = _stated(headers, Fact.MODIFIED, Fact.ISSUED) or dump_date or self._last_change
        if _DATE.match(changed):
            return changed[:10]
        return changed

    def _main_scheme(self, known: KnownVocabulary | None, namespaces: list[str]) -> str:
        declared = [uri for uri, header in self._headers.items() if header.role == "scheme"]
        schemes = [*declared, *self._scheme_sizes]
        if known and (known.scheme in schemes or not self._scheme_sizes):
            return known.scheme
        if schemes:
            return max(schemes, key=lambda scheme: self._scheme_sizes[scheme])
        # The version and licence need a subject, even where the file names no scheme.
        stand_in = safe_iri(namespaces[0]) if namespaces else None
        return stand_in or f"urn:ordito:vocabulary:{self._name}"

    def _check_content(self) -> None:
        # A file of nothing but mappings between other vocabularies can be loaded under a name of its own.
        is_alignment = self._has_mappings and self._name not in KNOWN_VOCABULARIES
        if not self._concepts and not is_alignment:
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

    def _check_identity(self, namespaces: list[str]) -> None:
        """A known vocabulary's name cannot be given to another's file."""
        expected = KNOWN_VOCABULARIES.get(self._name)
        if not expected or any(vocabulary_of(namespace) is expected for namespace in namespaces):
            return
        actual = vocabulary_of(namespaces[0])
        advice = f"as {actual.name}" if actual else "under another name"
        raise InputError(
            f"{self._origin} is not {self._name}: its concepts are in {namespaces[0]}, not in "
            f"{expected.namespaces[0]}. Give the right file, or load this one {advice}."
        )


def _stated(headers: list[Subject], *facts: Fact) -> str:
    """The first value that any of `headers` has for one of `facts`."""
    for header in headers:
        value = header.first(*facts)
        if value:
            return value
    return ""


def _is_getty_agent(uri: str) -> bool:
    """Its label is written again from its concept's, so nothing is left out."""
    return uri.startswith(ULAN) and uri.endswith("-agent")


def _namespace(uri: str) -> str:
    namespace, _ = split(uri.rstrip("/#"))
    # A URN has no slash, and is cut after its last colon.
    return namespace or uri[: uri.rfind(":") + 1]
