"""Our own workbook is no schedule, and is handed to its own reader."""

from checker.readers.book.reading import is_ours, read

__all__ = ["is_ours", "read"]
