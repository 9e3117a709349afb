"""The published figures for the worked examples."""

import tomllib
from importlib.resources import files
from typing import Any


def published_cases() -> dict[str, dict[str, Any]]:
    return tomllib.loads(files(__package__).joinpath("published.toml").read_text(encoding="utf-8"))
