"""The OAI-PMH provider. docs/providing.md says what harvesters can rely on."""

from .routes import router

__all__ = ["router"]
