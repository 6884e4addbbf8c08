"""Links to the other pages of a long list."""

from typing import NamedTuple

from starlette.requests import Request

from ..context import href
from .pages import here


class Pager(NamedTuple):
    current: int
    last: int
    # Page number to address, for the first, the last and those near the current one.
    links: dict[int, str]


def pager(request: Request, page: int, total: int, size: int) -> Pager:
    last = max(-(-total // size), 1)
    shown = sorted(number for number in {1, *range(page - 2, page + 3), last} if 1 <= number <= last)
    return Pager(page, last, {number: href(request, here(request, page=str(number))) for number in shown})
