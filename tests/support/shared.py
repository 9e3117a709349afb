"""Reference files that lie beside the checkout. Tests that need them are skipped when they are absent."""

from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
SHARED = ROOT.parent / "shared"
WEATHER = SHARED / "weather"

needs_shared = pytest.mark.skipif(not WEATHER.is_dir(), reason="no ../shared folder with the reference files")
