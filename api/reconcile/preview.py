"""The small page about a concept that a client shows in a frame."""

from html import escape

from starlette.responses import HTMLResponse

from ...vocabularies.model import Concept
from .reconciler import Reconciler

_SHOWN_VARIANTS = 8
# Unlike the portal's pages, a preview is made to be framed by other sites.
_PREVIEW_POLICY = {"Content-Security-Policy": "default-src 'none'; style-src 'unsafe-inline'"}


def preview_page(reconciler: Reconciler, concept: Concept) -> HTMLResponse:
    names = dict.fromkeys([*concept.labels.values(), *(text for text, _ in concept.variants)])
    label = concept.label()
    others = "; ".join([name for name in names if name != label][:_SHOWN_VARIANTS])
    lines = (reconciler.gloss(concept), others, concept.uri, reconciler.edition.attribution)
    page = (
        f'<!DOCTYPE html><html lang="en"><meta charset="utf-8"><title>{escape(label)}</title>'
        "<style>body { font: 13px sans-serif } h1 { font-size: 15px } h1, p { margin: 4px 0 }</style>"
        f"<h1>{escape(label)}</h1>{''.join(f'<p>{escape(line)}</p>' for line in lines if line)}</html>"
    )
    return HTMLResponse(page, headers=_PREVIEW_POLICY)
