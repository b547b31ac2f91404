"""A tyre print on a deck: finite strips for its stresses, and the utilization that follows."""
