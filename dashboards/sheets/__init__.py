"""Dimensioned drawings, as SVG or DXF."""
