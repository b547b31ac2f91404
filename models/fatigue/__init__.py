"""S-N curves, Miner's sum and crack growth."""
