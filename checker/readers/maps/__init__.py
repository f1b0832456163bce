"""Map layers: their files, their coordinate systems, and how their lines join."""
