"""Load-shortening curves of a section's elements, by each collapse method."""
