"""Plots of designs and fronts."""
