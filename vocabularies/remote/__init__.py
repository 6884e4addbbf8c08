"""Fetching vocabularies: downloads and Skosmos servers."""
