"""Guarding, planning and running SPARQL."""
