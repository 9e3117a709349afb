"""The extension for LibreOffice Calc. What is in `extension` runs in Calc's own Python."""
