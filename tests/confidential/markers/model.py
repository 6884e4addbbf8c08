"""What may be public, worked out with none of Ordito's code."""

from dataclasses import dataclass, field, replace

# They are public until a rule names them.
FIELDS = ("title", "creator", "subject", "description")


@dataclass(frozen=True)
class Holding:
    """A provider's record. Each text is a marker."""

    identifier: str
    title: str
    creator: str
    subject: str
    description: str
    # In a field that a rule always withholds.
    donor: str
    # In a field that the provider's own system keeps for its staff.
    staff_note: str
    # "riservato" is always withheld, and "dubbio" when a rule says so.
    rights: str = "libero"
    year: str = "1950"
    is_private: bool = False


@dataclass(frozen=True)
class SourceModel:
    received: tuple[Holding, ...] = ()
    fields: frozenset[str] = frozenset()
    rights: frozenset[str] = frozenset({"riservato"})
    is_under_embargo: bool = False
    is_present: bool = False

    def public(self):
        """By record and field."""
        shown = {}
        for record in self.received:
            is_waiting = self.is_under_embargo or record.year == "2999"
            if not (record.is_private or record.rights in self.rights or is_waiting):
                for name in {"identifier", *FIELDS} - self.fields:
                    shown[record.identifier, name] = getattr(record, name)
        return shown

    def once_embargoes_end(self):
        records = tuple(replace(record, year="1950") for record in self.received)
        return replace(self, received=records, is_under_embargo=False)


@dataclass
class SiteModel:
    sources: dict[str, SourceModel]
    article: str = ""
    # By record and field, its text and those that it had before an ordinary edit, which purges nothing.
    in_files: dict[tuple[str, str], set[str]] = field(default_factory=dict)
    # Protocols must go on naming a record that was once public.
    once_public: set[str] = field(default_factory=set)

    def change(self, name, **changes):
        self.sources[name] = replace(self.sources[name], **changes)

    def _public(self):
        shown = {("", "article"): self.article} if self.article else {}
        for source in self.sources.values():
            shown |= source.public()
        return shown

    def public(self, fields=("identifier", "article", *FIELDS)):
        return {marker for (_, name), marker in self._public().items() if name in fields}

    def publish(self):
        self.in_files = {key: self.in_files.get(key, set()) | {text} for key, text in self._public().items()}
        self.once_public |= self.public(["identifier"])

    def allowed_in_files(self):
        return self.once_public.union(*self.in_files.values())

    def allowed_in_reports(self):
        allowed = set()
        for source in self.sources.values():
            allowed.update(source.once_embargoes_end().public().values())
        return allowed
