"""The study, its grid, and batches of its designs."""
