"""Fetching records and vocabularies from where their providers keep them."""
