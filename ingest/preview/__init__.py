"""A dry run: the real harvest, into a copy of the ledger, and the real mapper on what it leaves there."""
