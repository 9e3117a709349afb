"""NASA POWER's climatology and its monthly series, as CSV or JSON."""

import json
import re
from collections import defaultdict
from typing import NamedTuple

import numpy as np

from xlfchart.climate.monthly import QUANTITIES, Climate
from xlfchart.engine.errors import InputError
from xlfchart.engine.months import list_months, month_named
from xlfchart.engine.units import find_unit
from xlfchart.files.cells import as_number, cell_number, is_blank
from xlfchart.files.csv_files import csv_grid, find_separator

PARAMETERS = {"ALLSKY_SFC_SW_DWN": "radiation", "T2M": "air_temp", "ALLSKY_SFC_SW_DIFF": "diffuse_radiation"}
_MISSING_BELOW = -98.0  # the fill value is -999, and -99 in older files


class _Content(NamedTuple):
    latitude: float
    longitude: float
    units: dict[str, str]
    values: list[tuple[str, int, float | None]]  # parameter, month, value


def recognises(head: str) -> bool:
    return ("NASA/POWER" in head.upper() and "-BEGIN HEADER-" in head.upper()) or bool(
        re.search(r'"parameter"\s*:\s*\{', head)
    )


def read(text: str, name: str) -> Climate:
    content = (_json if text.lstrip().startswith("{") else _csv)(text, name)
    found: dict[str, list[list[float]]] = defaultdict(lambda: [[] for _ in range(12)])
    gaps: dict[str, int] = defaultdict(int)
    for parameter, month, value in content.values:
        by_month = found[parameter]
        if value is not None and value > _MISSING_BELOW:
            by_month[month - 1].append(value)
        else:
            gaps[parameter] += 1
    series, notes = {}, []
    for parameter, by_month in found.items():
        key = PARAMETERS[parameter]
        if not all(by_month):
            problem = f"{key} ({parameter}) is missing for {list_months(not years for years in by_month)}"
            if key != "diffuse_radiation":
                raise InputError(f"{name}: {problem}. Use a source that covers the whole year.")
            notes.append(f"{problem}, so it is not used.")
            continue
        if parameter not in content.units:
            raise InputError(f"{name} does not state the unit of {parameter}. Download it again with its header.")
        unit = find_unit(QUANTITIES[key], content.units[parameter], f"{parameter} in {name}")
        series[key] = np.asarray(unit.to_base(np.array([np.mean(years) for years in by_month])))
        if gaps[parameter]:
            notes.append(f"{key}: {gaps[parameter]} missing months were left out of the means.")
    return Climate(f"{name} (NASA POWER)", series, content.latitude, content.longitude, notes=notes)


def _json(text: str, name: str) -> _Content:
    try:
        content = json.loads(text)
        longitude, latitude = map(float, content["geometry"]["coordinates"][:2])
        values = [
            (parameter, month, as_number(value))
            for parameter, series in content["properties"]["parameter"].items()
            if parameter in PARAMETERS
            for label, value in series.items()
            # A monthly series is labelled YYYYMM, and its month 13 is the year's mean.
            if (month := int(label[4:]) if re.fullmatch(r"\d{6}", label) else month_named(label) or 0) in range(1, 13)
        ]
        units = {parameter: str(about["units"]) for parameter, about in content.get("parameters", {}).items()}
    except (ValueError, KeyError, TypeError, AttributeError):
        raise InputError(f"{name} is not a whole NASA POWER reply for one point. Download it again.") from None
    return _Content(latitude, longitude, units, values)


def _csv(text: str, name: str) -> _Content:
    head, *rest = re.split(r"(?i)-END HEADER-.*", text, maxsplit=1)
    body = "".join(rest).strip()
    place = re.search(r"(?i)Latitude\s+(-?\d+(?:\.\d+)?)\s+Longitude\s+(-?\d+(?:\.\d+)?)", head)
    header, *rows = csv_grid(body, name, find_separator(body))
    months = {index: month for index, cell in enumerate(header) if (month := month_named(cell or ""))}
    if not place or not months:
        raise InputError(
            f"{name} is not NASA POWER's climatology or monthly series for one point. Download one of those."
        )
    units = {
        parameter: stated[1]
        for parameter in PARAMETERS
        if (stated := re.search(rf'(?im)^"?\s*{parameter}\s.*\(([^()]*)\)', head))
    }
    values = [
        (row[0].upper(), month, None if is_blank(row[i]) else cell_number(row[i], f"{row[0]} in {name}", "," in row[i]))
        for row in rows
        if (row[0] or "").upper() in PARAMETERS
        for i, month in months.items()
    ]
    return _Content(float(place[1]), float(place[2]), units, values)
