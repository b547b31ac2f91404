"""A panel's ultimate strength, by each method."""
