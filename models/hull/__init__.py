"""A hull section: its elements, and their progressive collapse."""
