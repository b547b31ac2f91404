"""Finite-element meshes and solver input."""
