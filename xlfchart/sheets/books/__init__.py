"""A module for each workbook."""
