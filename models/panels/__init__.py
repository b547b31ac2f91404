"""A stiffened panel: its geometry, its welds and its checks at the design load."""
