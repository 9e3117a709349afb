import pytest


def about(expected, rel=1e-7, abs=1e-9):
    """pytest.approx for cells, which may be text, in lists of any depth."""
    if isinstance(expected, list | tuple):
        return [about(each, rel, abs) for each in expected]
    return expected if expected is None or isinstance(expected, str) else pytest.approx(expected, rel=rel, abs=abs)
