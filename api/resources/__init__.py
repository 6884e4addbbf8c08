"""Linked data URIs."""
