"""/oai."""

from typing import Annotated

from fastapi import APIRouter, Depends
from starlette.requests import Request
from starlette.responses import Response

from ..web.context import service_of, snapshot_of
from .protocol import answer, given_arguments
from .repository import SiteRepository

router = APIRouter(include_in_schema=False)

Arguments = Annotated[list[tuple[str, str]], Depends(given_arguments)]


@router.api_route("/oai", methods=["GET", "POST"])
@router.api_route("/oai/", methods=["GET", "POST"])
def oai(request: Request, arguments: Arguments) -> Response:
    return answer(request, SiteRepository(snapshot_of(request), service_of(request).settings), arguments)
