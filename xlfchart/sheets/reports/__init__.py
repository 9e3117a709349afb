"""The sheets that the macros add to a workbook."""
