"""[external]: another SPARQL 1.1 store that gets a copy of the graphs."""

from urllib.parse import urlsplit

from pydantic import Field, field_validator, model_validator

from .section import Section


class ExternalSettings(Section):
    graph_store_url: str = Field(
        default="", description="Its Graph Store Protocol address. Needs update_url."
    )
    update_url: str = Field(default="", description="Its SPARQL Update address.")
    query_url: str = Field(default="", description="Its query address. If set, /sparql answers from there.")
    timeout: float = Field(
        default=300, gt=0, description="Seconds to wait for it to take one batch of changes."
    )

    @field_validator("graph_store_url", "update_url", "query_url")
    @classmethod
    def _without_credentials(cls, url: str) -> str:
        if url and not url.startswith(("http://", "https://")):
            raise ValueError("must be an http or https address")
        if url and "@" in urlsplit(url).netloc:
            raise ValueError(
                "give the user and password in ORDITO_STORE_USER and ORDITO_STORE_PASSWORD instead"
            )
        return url

    @model_validator(mode="after")
    def _complete(self) -> "ExternalSettings":
        is_used = self.graph_store_url or self.update_url or self.query_url
        if is_used and not (self.graph_store_url and self.update_url):
            raise ValueError("needs both graph_store_url and update_url")
        return self
