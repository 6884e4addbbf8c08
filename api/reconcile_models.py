"""The messages of the Reconciliation Service API, version 0.2."""

from pydantic import BaseModel, Field

MOST_QUERIES = 200
MOST_CANDIDATES = 50


class Named(BaseModel):
    id: str
    name: str


class Entity(BaseModel):
    id: str
    name: str = ""


Scalar = str | int | float | bool | Entity | None


class Property(BaseModel):
    pid: str
    v: Scalar | list[Scalar] = None

    @property
    def text(self) -> str:
        first = next(iter(self.v), None) if isinstance(self.v, list) else self.v
        if isinstance(first, Entity):
            return first.name or first.id
        return "" if first is None else str(first).removesuffix(".0").strip()


class Query(BaseModel):
    query: str | int | float | None = None
    type: str | list[str] | None = None
    limit: int | None = Field(default=None, ge=0)
    properties: list[Property] = Field(default=[], max_length=50)


class Candidate(Named):
    description: str
    score: float = Field(description="From 0 to 100. It ranks the evidence, and is not a probability.")
    match: bool = Field(description="Whether a harvest would publish this as a plain link.")
    type: list[Named]


class Result(BaseModel):
    result: list[Candidate]


class Suggestion(Named):
    description: str = ""


class Suggestions(BaseModel):
    result: list[Suggestion]


class View(BaseModel):
    url: str


class Preview(View):
    width: int
    height: int


class SuggestService(BaseModel):
    service_url: str
    service_path: str


class Manifest(BaseModel):
    versions: list[str]
    name: str
    identifierSpace: str
    schemaSpace: str
    defaultTypes: list[Named]
    view: View
    preview: Preview
    suggest: dict[str, SuggestService]
    batchSize: int
