"""The ledger: the SQLite file that is the site's truth. All of its SQL is in this package."""
