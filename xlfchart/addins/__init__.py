"""The add-ins for Excel and for Calc: building, installing and checking them."""
