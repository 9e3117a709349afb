"""xlwings' real Windows code for worksheet functions, run here with COM itself stubbed out.

It changes xlwings for good, so it lives in a process of its own: see the `on_windows` fixture.
"""

import atexit
import ctypes
import datetime as dt
import sys
from unittest.mock import MagicMock, patch

MISSING = -2147352572
"""How COM passes an omitted argument."""
FIRST_ERROR = -2146828288
"""Plus the number of a CVErr, how COM passes an error value."""

_STUBBED = """pythoncom pywintypes win32api win32con win32event win32gui win32process win32timezone win32com
win32com.client win32com.server win32com.server.dispatcher win32com.server.policy win32com.server.util"""


def start():
    import xlwings

    stubs = {name: MagicMock(__file__=name) for name in _STUBBED.split()}
    for name, stub in stubs.items():
        parent, _, child = name.rpartition(".")
        if parent:
            setattr(stubs[parent], child, stub)
    stubs["pywintypes"].configure_mock(TimeType=dt.datetime, com_error=type("com_error", (Exception,), {}))
    stubs["win32timezone"].TimeZoneInfo.utc.return_value = dt.UTC
    stubs["win32com.server.util"].unwrap.side_effect = ValueError
    sys.modules.update(stubs)
    with patch.multiple(ctypes, create=True, oledll=MagicMock(), windll=MagicMock(), PyDLL=MagicMock()):
        from xlwings import _xlwindows
    atexit.unregister(_xlwindows.cleanup)
    xlwings.engines.add(xlwings.Engine(impl=_xlwindows.engine))
    from xlwings import udfs

    xlwings.func, xlwings.arg = udfs.xlfunc, udfs.xlarg


def call_udf(module, name, arguments):
    from xlwings.com_server import XLPython

    return XLPython().CallUDF(module, name, arguments)
