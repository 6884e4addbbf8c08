"""Minerva inventories: institutions, projects, collections and services."""

from .sheets import inventory_records, inventory_sheets, is_attribute

__all__ = ["inventory_records", "inventory_sheets", "is_attribute"]
