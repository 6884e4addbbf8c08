"""Harvesting an OAI-PMH endpoint so that every record arrives, or the operator is told what is missing."""
