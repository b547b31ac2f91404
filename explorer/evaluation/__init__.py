"""Evaluates designs, and checks them against constraints and ranges of validity."""
