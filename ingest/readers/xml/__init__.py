"""XML: cutting a stream into records, mending them, and giving each to the reader of its format."""
