"""Classical columns and plates."""
