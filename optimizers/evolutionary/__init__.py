"""The search by pymoo, with the local search and the surrogate that help it."""
