"""Links that a curator decides on, and linking any table."""
