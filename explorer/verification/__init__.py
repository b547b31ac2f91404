"""Checks against published tests and finite elements."""
