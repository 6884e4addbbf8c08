"""The one way to open folders, archives and compressed files."""
