"""Dominance, and what is kept of a sweep besides its arrays."""
