"""What the columns that no released name covers are, judged by the header as a whole."""

from ....base.text import name_key
from ....ontology.namespaces import DC, DCTERMS, EDM, ORDITO
from ....ontology.private_columns import WRAPPER
from .columns import Target
from .everyday_names import adlib_target, any_target_of, name_words

TITLE = DC + "title"
DATES = frozenset({DC + "date", DCTERMS + "created", DCTERMS + "issued"})
_IMAGE = ORDITO + "image"
_OBJECT_NAMES = ("oggetto", "objectname", "object", "definizione")


def is_adlib(names: list[str]) -> bool:
    return "priref" in map(name_key, names)


def new_targets(names: list[str], free: list[int], taken: set[str]) -> dict[int, list[Target]]:
    """For those of the `free` columns that are recognised. Other columns give the `taken` properties."""
    by_tag = is_adlib(names)
    found = {}
    for index in free:
        target = any_target_of(names[index])
        if by_tag:
            target = adlib_target(names[index]) or target
        if target:
            found[index] = [target]
    given = taken | {target.property for [target] in found.values()}
    _keep_one_main_image(found, _IMAGE in taken)
    if given.isdisjoint(DATES):
        _date_by_period(found)
    if TITLE not in given:
        _find_title(names, free, found, given)
    return found


def _keep_one_main_image(found: dict[int, list[Target]], has_one: bool) -> None:
    for index, [target] in found.items():
        if target.property == _IMAGE:
            if has_one:
                found[index] = [Target(EDM + "hasView")]
            has_one = True


def _date_by_period(found: dict[int, list[Target]]) -> None:
    """In a table with no other date, "Epoca" says when the thing was made."""
    for targets in found.values():
        if targets[0].property == DCTERMS + "temporal":
            targets.append(targets[0]._replace(property=DCTERMS + "created"))


def _find_title(names: list[str], free: list[int], found: dict[int, list[Target]], given: set[str]) -> None:
    unknown = [index for index in free if index not in found and "." not in names[index]]
    titles = [index for index in unknown if name_words(names[index])[-1:] == ["title"]]
    keys = {index: name_key(WRAPPER.sub("", names[index])) for index in free}
    # A list of people has names too, but no maker, material or kind of object.
    describes_things = not given.isdisjoint((DC + "creator", DCTERMS + "medium", DC + "description"))
    if describes_things and not {"cognome", "surname", "email"} & set(keys.values()):
        titles = [index for index in free if keys[index] in ("name", "nome")] or titles
    if len(titles) != 1:
        titles = [index for index in free if keys[index] in _OBJECT_NAMES]
    if titles:
        found.setdefault(titles[0], []).append(Target(TITLE))
