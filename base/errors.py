"""Failures that a user can act on. The command line and the server show their text, never a traceback."""


class OrditoError(Exception):
    """The message names what failed, the cause and the remedy."""


class UsageError(OrditoError):
    """The arguments of a command or call make no sense."""


class SettingsError(OrditoError):
    """A settings or mapping file is wrong."""


class InputError(OrditoError):
    """A file, URL or database cannot be read, or is past a limit."""


class SiteError(OrditoError):
    """The site cannot be used: missing, locked, of a newer format, or on a full disk."""


class QueryError(OrditoError):
    """A query is refused or did not finish."""
