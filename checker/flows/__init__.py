"""Design flows: how loads gather down a network."""
