"""Reads what a study needs to be checked by a class rule."""
