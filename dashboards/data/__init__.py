"""What the views read from a store."""
