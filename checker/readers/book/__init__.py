"""The workbook that `init` and `convert` write: a whole site, laid out as sheets."""
