"""What a harvest did, or would do, as lines of text."""

from collections.abc import Iterator

from ..sdk import Harvest, SourcePreview, Withheld
from .console import count, print_remark

_LONGEST_VALUE = 160


def harvest_line(harvest: Harvest) -> str:
    figures = {
        "new": harvest.added,
        "changed": harvest.changed,
        "unchanged": harvest.unchanged,
        "deleted": harvest.deleted,
        "set aside": harvest.set_aside,
    }
    details = ", ".join(f"{number:,} {what}" for what, number in figures.items() if number)
    return f"{harvest.source}: {details or 'nothing new'}"


def withheld_line(withheld: Withheld) -> str:
    amounts = []
    if withheld.records:
        amounts.append(count(withheld.records, "record"))
    if withheld.values:
        amounts.append(count(withheld.values, "value"))
    return f"  {_cause(withheld)}: {' and '.join(amounts) or 'nothing'}. {withheld.advice}"


def _cause(withheld: Withheld) -> str:
    if withheld.by != "mark":
        return f"Withheld by the rule on {withheld.name}"
    if withheld.name.startswith(("new column: ", "new format: ")):
        return f"Not read before the upgrade, and held until you accept it ({withheld.name})"
    return f"Withheld by the provider's mark {withheld.name}"


def print_faults(harvests: list[Harvest], failures: dict[str, str]) -> None:
    for harvest in harvests:
        for missing in harvest.missing:
            print_remark(f"Incomplete: {harvest.source}: {missing}")
    for source, failure in failures.items():
        print_remark(f"Error: {source}: {failure}")


def preview_lines(preview: SourcePreview) -> Iterator[str]:
    yield harvest_line(preview.harvest)
    if preview.held_back:
        yield f"  Would be held back: {preview.held_back}"
        if not (preview.published or preview.withheld or preview.embargoed):
            return
    yield (
        f"  {count(preview.published, 'record')} would be published, {preview.withheld:,} withheld, "
        f"{preview.embargoed:,} under embargo and {preview.harvest.deleted:,} deleted."
    )
    if preview.withdrawn:
        yield f"  Of those withheld or under embargo, public now: {preview.withdrawn:,}."
    yield from map(withheld_line, preview.withheld_by)
    if preview.unmapped:
        yield f"  Not mapped, and so not published: {', '.join(preview.unmapped)}."
    for found in preview.personal_data:
        yield (
            f"  Warning: {found.field} seems to hold personal data ({found.kind}) in "
            f"{count(found.records, 'record')}, such as {found.example}. To withhold it, put {found.rule} "
            f"under [sources.{preview.harvest.source}.withhold] in ordito.toml."
        )
    for sample in preview.samples:
        yield f"\n  {sample.uri}"
        for name, texts in sample.values.items():
            yield f"    {name}: {_cut('; '.join(texts))}"


def _cut(text: str) -> str:
    text = " ".join(text.split())
    if len(text) > _LONGEST_VALUE:
        return text[:_LONGEST_VALUE] + "…"
    return text
