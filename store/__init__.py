"""A site on disk: settings, ledger, snapshots and the search index."""
