"""What the whole product shares: reading text and YAML files, units, and reporting bad input.

It imports neither `criteria` nor `checker`.
"""
