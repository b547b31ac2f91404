"""From a batch of designs to the models, for each kind of structure."""
