"""What the columns that no released name covers are, judged by the header as a whole."""

from ....base.text import name_key
from ....ontology.namespaces import DC, DCTERMS, EDM, ORDITO
from ....ontology.private_columns import WRAPPER
from .columns import Target
from .everyday_names import adlib_target, any_target_of, name_words

TITLE = DC + "title"
DATES = frozenset({DC + "date", DCTERMS + "created", DCTERMS + "issued"})
_IMAGE = ORDITO + "image"
_OBJECT_NAMES: tuple[str, ...] = ("oggetto", "objectname", "object", "definizione")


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
    title = None if TITLE in given else _title_column(names, free, given)
    if title is not None:
        found.setdefault(title, []).append(Target(TITLE))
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


def _title_column(names: list[str], free: list[int], given: set[str]) -> int | None:
    """For a table without a title: its "Name", its only name such as "ExhTitle", or its "Oggetto"."""
    columns = {name_key(WRAPPER.sub("", names[index])): index for index in free}
    # A list of people has names too, but no maker or material.
    describes_things = not given.isdisjoint((DC + "creator", DCTERMS + "medium", DC + "description"))
    keys = _OBJECT_NAMES
    titles = [index for index in free if _ends_in_title(names[index])]
    if describes_things and columns.keys().isdisjoint(("cognome", "surname", "email")):
        keys = ("name", "nome", *keys)
    if len(titles) == 1 and "name" not in columns:
        return titles[0]
    return next((columns[key] for key in keys if key in columns), None)


def _ends_in_title(name: str) -> bool:
    return name_words(name)[-1:] == ["title"] and "." not in name and not any_target_of(name)
