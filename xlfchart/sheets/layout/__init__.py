"""Putting cells, tables and charts on a page. Nothing here knows about solar heating."""
