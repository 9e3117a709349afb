"""Workbooks: reading a design from one, and building the templates."""
