"""Reading a batch of queries, and answering it."""

from urllib.parse import parse_qs

from pydantic import TypeAdapter, ValidationError
from starlette.requests import Request

from ..web.bodies import read_body
from ..web.errors import HttpError
from .models import MOST_QUERIES, ReconciliationQuery, ReconciliationResult
from .reconciler import Reconciler

_BATCH = TypeAdapter(dict[str, ReconciliationQuery])
_MOST_BYTES = 1 << 20


async def posted_queries(request: Request) -> str:
    body = await read_body(request, _MOST_BYTES, f"A batch has at most {_MOST_BYTES:,} bytes. Split it.")
    try:
        text = body.decode()
        if text.lstrip().startswith("{"):  # the batch itself, as scripts send it
            return text
        queries = parse_qs(text, errors="strict").get("queries", [""])[0]
    except UnicodeDecodeError:
        raise HttpError(400, "The request is not in UTF-8.") from None
    if text and not queries:
        raise HttpError(400, "Send the batch as application/x-www-form-urlencoded, in the field queries.")
    return queries


def answer_batch(reconciler: Reconciler, queries: str) -> dict[str, ReconciliationResult]:
    try:
        batch = _BATCH.validate_json(queries)
    except ValidationError as error:
        fault = error.errors()[0]
        place = ".".join(map(str, ("queries", *fault["loc"][:3])))[:100]
        example = '{"q0": {"query": "Tiziano"}}'
        raise HttpError(400, f"{place}: {fault['msg']}. Send JSON such as {example}.") from None
    if len(batch) > MOST_QUERIES:
        raise HttpError(
            413, f"A batch has at most {MOST_QUERIES} queries, and this has {len(batch):,}. Split it."
        )
    return {key: reconciler.answer(query) for key, query in batch.items()}
