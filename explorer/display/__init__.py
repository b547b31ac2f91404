"""Wording and units for people."""
