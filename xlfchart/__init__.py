"""Size and price solar water and space heating by the f-chart method. docs/python.md lists the API."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from xlfchart.version import __version__ as __version__

if TYPE_CHECKING:
    from xlfchart.api import *  # noqa: F403


def __getattr__(name: str) -> Any:
    # Loaded on first use, so that a first worksheet function does not wait for the file readers.
    api = import_module("xlfchart.api")
    if name not in ("__all__", *api.__all__):
        raise AttributeError(f"module 'xlfchart' has no attribute {name!r}")
    return getattr(api, name)


def __dir__() -> list[str]:
    return ["__version__", *import_module("xlfchart.api").__all__]
