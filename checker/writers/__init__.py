"""Writers: a site as a site file or a workbook that reads back the same."""
