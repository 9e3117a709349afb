"""PVGIS typical years, as CSV or JSON. Their stamps are in UTC."""

import json
import re

import numpy as np
import pandas as pd

from xlfchart.climate.formats.delimited import Delimited, integers_in
from xlfchart.climate.records import Place, Records
from xlfchart.engine.arrays import Array
from xlfchart.engine.errors import InputError
from xlfchart.files.cells import cell_number

_COLUMNS = {"time": "time(UTC)", "ghi": "G(h)", "dni": "Gb(n)", "dhi": "Gd(h)", "temp": "T2m"}


def recognises(head: str) -> bool:
    return "time(utc)" in head.lower()


def read(text: str, name: str) -> Records:
    columns, latitude, longitude, offset = (_json if text.lstrip().startswith("{") else _csv)(text, name)
    year, month, day, hour = integers_in(columns.pop("time"), r"(\d{4})(\d\d)(\d\d):(\d\d)")
    place = Place(latitude, longitude, 0.0)
    return Records(f"{name} (PVGIS)", place, year, month, day, hour + np.clip(offset, 0.0, 0.99), columns)


def _json(text: str, name: str) -> tuple[dict[str, Array], float, float, float]:
    try:
        content = json.loads(text)
        site, frame = content["inputs"]["location"], pd.DataFrame(content["outputs"]["tmy_hourly"])
        columns = {"time": frame.pop(_COLUMNS["time"]).astype(str).to_numpy()} | {
            key: pd.to_numeric(frame[label], errors="coerce").to_numpy(float)
            for key, label in _COLUMNS.items()
            if label in frame
        }
        return columns, float(site["latitude"]), float(site["longitude"]), float(site.get("irradiance_time_offset", 0))
    except (ValueError, KeyError, TypeError):
        raise InputError(f"{name} is not a whole PVGIS typical year. Download it again.") from None


def _csv(text: str, name: str) -> tuple[dict[str, Array], float, float, float]:
    def stated(label: str, default: float | None = None) -> float:
        found = re.search(rf"(?i){label} \([^)]*\):[^\w\n-]*(-?\d+(?:[.,]\d+)?)", text[:8192])
        return cell_number(found[1].replace(",", ".") if found else default, f"{label} in the header of {name}")

    file = Delimited(text, name)
    header = file.find(r"(.*,)?time\(UTC\)")
    positions = file.positions(header, {key: re.escape(label.lower()) for key, label in _COLUMNS.items()})
    columns = file.body(header + 1, positions, texts=("time",))
    return columns, stated("Latitude"), stated("Longitude"), stated("Irradiance Time Offset", 0.0)
