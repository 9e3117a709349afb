"""The physics and the money: plain functions on numpy arrays, with no I/O and no spreadsheet."""
