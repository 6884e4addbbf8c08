"""Snapshots: the published states of a site, which never change once they are written."""
