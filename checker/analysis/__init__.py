"""A site's engineering as columns. Each stage runs when something first asks for it."""
