"""From providers to a published snapshot: harvesting, mapping and publication."""
