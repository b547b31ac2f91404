"""One stiffened panel."""
