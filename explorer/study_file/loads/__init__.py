"""Loads that are worked out from a vessel, a seaway or a record."""
