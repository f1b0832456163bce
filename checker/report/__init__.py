"""A result, told to people: on the terminal and in report files."""
