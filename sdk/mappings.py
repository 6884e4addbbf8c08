"""A first mapping for a table."""

import os
from pathlib import Path

from ..base.errors import UsageError


def first_mapping(file: str | os.PathLike[str]) -> str:
    """A commented mapping, as TOML with sample values, for a table or JSON file. It needs no site."""
    # Imported here, so that `import ordito.sdk` stays quick.
    from ..ingest.readers.tables import first_mapping as drafting

    path = Path(file).expanduser()
    if not path.is_file():
        raise UsageError(f"{path} is not a file. Give one table or JSON file on this computer.")
    return drafting.first_mapping(path)
