"""Users' tables and drawings, read and written."""
