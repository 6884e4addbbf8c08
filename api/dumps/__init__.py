"""The graph as downloads."""
