"""Pages that stand alone, such as the report."""
