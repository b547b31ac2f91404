"""From strakes to plate fields, with their stiffeners in place."""
