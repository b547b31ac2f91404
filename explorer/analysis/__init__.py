"""Questions about a store or a design."""
