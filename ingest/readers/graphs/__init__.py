"""What the readers of RDF share: a graph, its syntaxes, and its statements as values."""
