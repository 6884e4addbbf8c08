"""Links the local agents that are one person: by a shared id, or by the same name and life dates."""

import re
from collections import defaultdict
from collections.abc import Iterator

from ...ontology.namespaces import SKOS
from ...ontology.quads import iri, source_graph
from ...store.ledger.database import Ledger
from ...store.ledger.person_keys import KeyedAgent, PersonKeyTable
from ...store.search.documents import source_of
from .hashes import integer_hash
from .named import NamedThing
from .nodes import SharedNodes

_EXACT, _CLOSE = SKOS + "exactMatch", SKOS + "closeMatch"
# Each agent is linked to all the others, so a larger group would cost too much. Its key is suspect anyway.
MOST_IN_A_GROUP = 100
# By authority file, its addresses as providers write them.
_ADDRESSES = {
    "viaf": r"viaf\.org/(?:[a-z]{2}/)?viaf/(\d+)",
    "orcid": r"orcid\.org/((?:\d{4}-?){3}\d{3}[\dx])",
    "wikidata": r"wikidata\.org/(?:entity|wiki)/(q\d+)",
    "gnd": r"d-nb\.info/gnd/([\dx-]+)",
    "isni": r"isni\.org/(?:isni/)?((?:\d{4}(?:%20)?){3}\d{3}[\dx])",
    "sbn": r"(?:id|opac)\.sbn\.it/(?:bid|nome|\S+/opac-autori/detail)/(?:iticcu)?(\w{3}v\d{6})",
}
_IDS = {name: re.compile(rf"https?://(?:www\.)?{path}(?:[/?#]|$)") for name, path in _ADDRESSES.items()}

# The property that links the agents of a group, and the hash of what they share.
_Key = tuple[str, int]


class SamePeople:
    """Is told of each agent that enters or leaves the graph."""

    def __init__(self, ledger: Ledger, nodes: SharedNodes, *, fresh: bool) -> None:
        self._table = PersonKeyTable(ledger)
        self._nodes = nodes
        self._added: defaultdict[_Key, list[KeyedAgent]] = defaultdict(list)
        self._removed: defaultdict[_Key, list[KeyedAgent]] = defaultdict(list)
        if fresh:
            self._table.clear()

    def note(self, agent: NamedThing, *, enters: bool) -> None:
        changes = self._added if enters else self._removed
        for key, keyed in _keys(agent):
            changes[key].append(keyed)

    def relink(self) -> None:
        """Replaces the links of each group that has changed."""
        for property, key in sorted(self._added.keys() | self._removed.keys()):
            before = self._links(property, key)
            self._table.remove(key, self._removed.get((property, key), ()))
            self._table.add(key, self._added.get((property, key), ()))
            after = self._links(property, key)
            for quad in sorted(before - after):
                self._nodes.release(quad)
            for quad in sorted(after - before):
                self._nodes.use(quad)

    def _links(self, property: str, key: int) -> set[bytes]:
        agents = self._table.agents(key, MOST_IN_A_GROUP + 1)
        if len(agents) > MOST_IN_A_GROUP:
            return set()
        links = set()
        for agent in agents:
            graph = iri(source_graph(source_of(agent.path)))
            for other in agents:
                # Two ids in one file settle the matter: they are the same id, or they are two people.
                is_settled = property == _CLOSE and agent.authority and agent.authority == other.authority
                if other != agent and not is_settled:
                    links.add(f"{iri(agent.path)} <{property}> {iri(other.path)} {graph} .\n".encode())
        return links


def _keys(agent: NamedThing) -> Iterator[tuple[_Key, KeyedAgent]]:
    authority, code = _authority_and_code(agent.outside_id)
    keyed = KeyedAgent(agent.path, authority)
    if authority:
        yield (_EXACT, integer_hash(f"{authority}:{code}".encode())), keyed
    if agent.born or agent.died:
        name = agent.name_words()
        # With one year alone, a surname and initials are too little.
        if name and ((agent.born and agent.died) or sum(len(word) > 1 for word in name) > 1):
            yield (_CLOSE, integer_hash("\n".join((agent.born, agent.died, *name)).encode())), keyed


def _authority_and_code(address: str) -> tuple[str, str]:
    if address:
        for authority, pattern in _IDS.items():
            found = pattern.match(address.lower())
            if found:
                return authority, found[1].replace("%20", "").replace("-", "")
    return "", ""
