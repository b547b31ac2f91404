"""The local stage: a module for each kind of part."""
