"""The Excel add-in, which calls Python through xlwings."""
