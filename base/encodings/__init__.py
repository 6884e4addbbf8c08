"""The one way to tell which encoding some bytes are in."""
