"""FORM, SORM and samplers. Nothing here knows of ships."""
