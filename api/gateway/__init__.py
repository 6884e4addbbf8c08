"""The Static Repository Gateway: other people's files, served as OAI-PMH repositories."""

from .routes import router

__all__ = ["router"]
