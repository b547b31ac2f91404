"""Declared inputs and outputs, their values and their units."""
