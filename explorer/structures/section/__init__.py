"""A hull section."""
