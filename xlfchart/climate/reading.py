"""Telling a weather file's format from its content, and reading it."""

from pathlib import Path

from xlfchart.climate.formats import epw, power, pvgis, sam, tmy2, tmy3
from xlfchart.climate.formats.delimited import HEAD_CHARACTERS
from xlfchart.climate.monthly import Climate
from xlfchart.climate.records import Records
from xlfchart.climate.tables import NoMonthsError, table_climate
from xlfchart.engine.errors import InputError
from xlfchart.files.text import MEGABYTE, decode, read_bytes, read_text
from xlfchart.files.workbooks import is_workbook, read_grids

WEATHER_LIMIT_MB = 150
_LARGEST_TEXT_TABLE = MEGABYTE // 10
_HOURLY = "EPW, TMY3, TMY2, NSRDB or SAM CSV, or a PVGIS typical year"


def _read_weather(path: Path) -> Records | Climate | None:
    if is_workbook(path):
        return None
    head = decode(read_bytes(path, WEATHER_LIMIT_MB, HEAD_CHARACTERS), path.name)
    for reader in (epw, tmy3, tmy2, pvgis, power, sam):
        if reader.recognises(head):
            return reader.read(read_text(path, WEATHER_LIMIT_MB), path.name)
    return None


def read_climate(path: str | Path) -> Climate:
    """The monthly climate in a weather file, or in a table saved as CSV or xlsx."""
    path = Path(path)
    if weather := _read_weather(path):
        return weather.climate if isinstance(weather, Records) else weather
    problems = []
    if is_workbook(path) or path.stat().st_size <= _LARGEST_TEXT_TABLE:
        for grid in read_grids(path):
            try:
                return table_climate(grid, path.name)
            except NoMonthsError:
                continue
            except InputError as problem:
                problems.append(problem)
    raise (
        problems[0]
        if problems
        else InputError(
            f"{path.name} is not a weather file ({_HOURLY}, or NASA POWER), nor a table with a header and twelve months."
        )
    )


def read_records(path: str | Path) -> Records:
    """The records of an hourly or finer weather file."""
    weather = _read_weather(Path(path))
    if not isinstance(weather, Records):
        raise InputError(f"{Path(path).name} is not an hourly weather file. Use {_HOURLY}.")
    return weather
