"""From TOML to a study, and back."""
