"""A module for each weather format, with `recognises(head)` and `read(text, name)`.

pvlib's readers expect a file exactly as published. These also take one that has been resaved,
has extra header lines or several records an hour, and the tests hold them to pvlib's results.
"""
