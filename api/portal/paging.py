"""Links to the other pages of a long list."""

import math
from typing import NamedTuple

from starlette.requests import Request

from ...store.search.facet_counts import LONGEST_KEPT
from ..web.context import href
from ..web.pages import here
from .state import MOST_RESULTS


class Pager(NamedTuple):
    current: int
    last: int
    # Page number to address, for the first, the last and those near the current one.
    links: dict[int, str]


def pager(request: Request, page: int, total: int, size: int) -> Pager:
    last = max(math.ceil(total / size), 1)
    shown = sorted(number for number in {1, *range(page - 2, page + 3), last} if 1 <= number <= last)
    return Pager(page, last, {number: href(request, here(request, page=str(number))) for number in shown})


def values_to_count(page: int, size: int) -> int:
    """How many of a facet's values to count for a page. Most visitors stay within the first few."""
    return LONGEST_KEPT if (page + 2) * size < LONGEST_KEPT else MOST_RESULTS
