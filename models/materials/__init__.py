"""Metals: the library, stress and strain, corrosion."""
