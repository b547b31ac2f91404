"""Clauses of design codes and class rules, with a module for each rule and edition."""
