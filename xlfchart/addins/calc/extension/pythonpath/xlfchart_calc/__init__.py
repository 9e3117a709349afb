"""The extension's own modules. They may use only the standard library and UNO, as of Python 3.8."""
