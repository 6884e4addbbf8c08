"""The messages of the Reconciliation Service API, version 0.2."""

from pydantic import BaseModel, Field

MOST_QUERIES = 200
MOST_CANDIDATES = 50


class Named(BaseModel):
    id: str
    name: str


class ReconciliationEntity(BaseModel):
    id: str
    name: str = ""


Scalar = str | int | float | bool | ReconciliationEntity | None


class Property(BaseModel):
    pid: str
    v: Scalar | list[Scalar] = None

    @property
    def text(self) -> str:
        first = next(iter(self.v), None) if isinstance(self.v, list) else self.v
        if isinstance(first, ReconciliationEntity):
            return first.name or first.id
        return "" if first is None else str(first).removesuffix(".0").strip()


class ReconciliationQuery(BaseModel):
    query: str | int | float | None = None
    type: str | list[str] | None = None
    limit: int | None = Field(default=None, ge=0)
    properties: list[Property] = Field(default=[], max_length=50)


class ReconciliationCandidate(Named):
    description: str
    score: float = Field(description="From 0 to 100. It ranks the evidence, and is not a probability.")
    match: bool = Field(description="Whether a harvest would publish this as a plain link.")
    type: list[Named]


class ReconciliationResult(BaseModel):
    result: list[ReconciliationCandidate]
    warning: str | None = Field(default=None, description="What was ignored in the query, if anything.")


class EntitySuggestion(Named):
    description: str = ""


class EntitySuggestions(BaseModel):
    result: list[EntitySuggestion]


class View(BaseModel):
    url: str


class PreviewSize(View):
    width: int
    height: int


class SuggestService(BaseModel):
    service_url: str
    service_path: str


class ServiceManifest(BaseModel):
    versions: list[str]
    name: str
    identifierSpace: str
    schemaSpace: str
    defaultTypes: list[Named]
    view: View
    preview: PreviewSize
    suggest: dict[str, SuggestService]
    batchSize: int
