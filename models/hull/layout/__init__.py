"""From strakes to stretches of plating, with their stiffeners in place."""
