"""The worksheet functions, each declared once: cell values in, cell values out."""
