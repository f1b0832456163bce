"""Putting a site, or the changes of a redesign, into a file."""
