"""The ordito command. Commands only translate."""
