"""Reconciliation against the loaded vocabularies."""
