"""SPARQL text to a tree and back: the one parser behind the guard, text search and the planner."""
