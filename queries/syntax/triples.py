"""Triple patterns with their abbreviations, and property paths."""

from ...ontology.namespaces import RDF
from .terms import TermReader
from .tree import FIRST, NIL, REST, Path, Triple

_REIFIES = f"<{RDF}reifies>"


class TripleReader(TermReader):
    def at_triples(self) -> bool:
        if self.kind in ("word", "name"):
            return self.at_iri() or self.token[:5].lower().startswith(("true", "false"))
        return self.kind not in ("sign", "end") or self.token in ("(", "[", "<", "+", "-")

    def triples(self) -> list[Triple]:
        """A run of statements, with the full stop after it if there is one."""
        found: list[Triple] = []
        while self.at_triples():
            before = len(found)
            subject = self._node(found)
            if len(found) == before or self._at_predicate():
                self._properties(subject, found)
            if not self.take("."):
                break
        return found

    def _at_predicate(self) -> bool:
        return self.at_verb() or self.token in ("^", "!", "(")

    def _properties(self, subject: str, found: list[Triple]) -> None:
        while True:
            predicate = self.variable() if self.kind == "variable" else self._path()
            while True:
                triple = Triple(subject, predicate, self._node(found))
                found.append(triple)
                if self.token in ("~", "{"):
                    self._annotations(triple, found)
                if not self.take(","):
                    break
            if self.token != ";":
                return
            while self.token == ";":
                self.advance()
            if not self._at_predicate():
                return

    def _node(self, found: list[Triple]) -> str:
        if self.token == "[":
            self.open("[")
            node = self.blank()
            if self.token != "]":
                self._properties(node, found)
            self.close("]")
            return node
        if self.token == "(":
            return self._collection(found)
        if self.at("<<") and not self.at("<<("):
            return self._reified(found)
        return self.plain_term()

    def _collection(self, found: list[Triple]) -> str:
        self.open("(")
        members = []
        while self.token != ")":
            members.append(self._node(found))
        self.close(")")
        rest = NIL
        for member in reversed(members):
            cell = self.blank()
            found += [Triple(cell, FIRST, member), Triple(cell, REST, rest)]
            rest = cell
        return rest

    def _reified(self, found: list[Triple]) -> str:
        self.open("<<")
        subject, predicate, value = self._node(found), self.verb(), self._node(found)
        reifier = self._reifier()
        self.close(">>")
        found.append(Triple(reifier, _REIFIES, f"<<( {subject} {predicate} {value} )>>"))
        return reifier

    def _reifier(self) -> str:
        if self.take("~") and (self.kind in ("variable", "blank") or self.at_iri() or self.token == "["):
            return self.plain_term()
        return self.blank()

    def _annotations(self, triple: Triple, found: list[Triple]) -> None:
        subject, predicate, value = triple.subject, triple.predicate, triple.object
        while self.token == "~" or self.at("{|"):
            while isinstance(predicate, Path):
                if predicate.operator != "^":
                    self.expected("no annotation after a property path")
                subject, predicate, value = value, predicate.parts[0], subject
            reifier = self._reifier()
            found.append(Triple(reifier, _REIFIES, f"<<( {subject} {predicate} {value} )>>"))
            if self.at("{|"):
                self.open("{|")
                self._properties(reifier, found)
                self.close("|}")

    def _path(self) -> Path | str:
        alternatives = []
        while True:
            steps = [self._step()]
            while self.take("/"):
                steps.append(self._step())
            alternatives.append(steps[0] if len(steps) == 1 else Path("/", tuple(steps)))
            if not self.take("|"):
                return alternatives[0] if len(alternatives) == 1 else Path("|", tuple(alternatives))

    def _step(self) -> Path | str:
        inverse = self.take("^")
        step: Path | str
        if self.token == "(":
            self.open("(")
            step = self._path()
            self.close(")")
        elif self.take("!"):
            step = self._negated_set()
        else:
            step = self._property()
        if self.token in ("*", "+", "?"):
            step = Path(self.advance(), (step,))
        return Path("^", (step,)) if inverse else step

    def _negated_set(self) -> Path:
        bracketed = self.take("(")
        members: list[Path | str] = []
        while not members or (bracketed and self.take("|")):
            members.append(Path("^", (self._property(),)) if self.take("^") else self._property())
        if bracketed:
            self.expect(")")
        return Path("!", tuple(members))

    def _property(self) -> str:
        if self.kind == "variable":
            self.expected("a property (a path cannot hold a variable)")
        return self.verb()
