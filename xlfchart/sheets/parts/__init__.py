"""The sheets and blocks from which the workbooks are assembled."""
