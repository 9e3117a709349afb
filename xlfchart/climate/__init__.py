"""Weather files, pasted tables and built-in sites, each turned into a monthly climate."""
