"""The one way from designs to outputs."""
