"""How long jobs tell their caller what they are doing."""


class Progress:
    """Silent; the command line overrides it."""

    def step(self, what: str, done: int, total: int | None = None) -> None:
        """`done` units of the job `what` are finished. Cheap enough to call for every batch."""

    def warn(self, message: str) -> None:
        """Something that the operator should read."""


SILENT = Progress()
