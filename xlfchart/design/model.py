"""A checked design, and how one is made from what a user wrote."""

import copy
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from xlfchart.climate.headers import as_key
from xlfchart.climate.monthly import Climate
from xlfchart.climate.sites import site_climate
from xlfchart.design.inputs import INPUTS
from xlfchart.design.rules import CLIMATE_KEYS, check_keys, rivals_of
from xlfchart.design.schema import MAX_TEXT, Input
from xlfchart.engine.errors import InputError, unknown
from xlfchart.engine.months import DAYS
from xlfchart.engine.units import Unit
from xlfchart.files.cells import is_blank


def input_named(label: object) -> Input:
    key = str(label) if label in INPUTS else as_key(label)
    if key not in INPUTS:
        raise unknown("key", label, INPUTS)
    return INPUTS[key]


def keyed(raw: Mapping[str, Any]) -> dict[str, Any]:
    """`raw` under the keys' proper spellings."""
    proper: dict[str, Any] = {}
    for label, value in raw.items():
        key = input_named(label).key
        if key in proper:
            raise InputError(f"{key} is given twice. Remove one.", unreadable=True)
        proper[key] = value
    return proper


def merge(raw: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """`raw` with `changes`. A change displaces other ways of saying the same thing; a blank removes a key."""
    changes = keyed(changes)
    given = [key for key, value in changes.items() if not is_blank(value)]
    displaced = {rival for key in given for rival in rivals_of(key)}
    if "site" in given or "weather" in given:
        displaced |= {*CLIMATE_KEYS, "tilted_radiation", "degree_days"}
    elif "radiation" in given:
        displaced |= {"diffuse_radiation", "climate_source"}
    return {key: value for key, value in keyed(raw).items() if key not in displaced} | changes


class Design(Mapping[str, Any]):
    """The inputs that were given, checked and in base units. Twelve values are a tuple.

    `weather` is read only if `folder` says where relative paths start.
    """

    def __init__(self, raw: Mapping[str, Any], *, folder: Path | None = None, notes: tuple[str, ...] = ()) -> None:
        self._values: dict[str, Any] = {}
        self._units: dict[str, Unit] = {}
        self.notes = notes
        self._take(keyed(raw), folder)

    def _take(self, raw: Mapping[str, Any], folder: Path | None) -> None:
        for key, value in raw.items():
            if not is_blank(value):
                self._values[key], unit = INPUTS[key].read(value)
                if unit and unit.name != INPUTS[key].unit:
                    self._units[key] = unit
        if ("site" in self) != ("weather" in self):
            self._adopt(self._climate(folder))
        check_keys(self._values)

    def _climate(self, folder: Path | None) -> Climate:
        if "site" in self:
            return site_climate(self._values.pop("site"))
        if folder is None:
            raise InputError("weather names a file, which a formula may not read. Use Import climate.", unreadable=True)
        from xlfchart.climate.reading import read_climate

        return read_climate(folder / Path(self._values.pop("weather")).expanduser())

    def _adopt(self, climate: Climate) -> None:
        """Take from the climate whatever the design does not say itself."""
        offered: dict[str, Any] = {"latitude": climate.latitude, **climate.series}
        offered["degree_days"] = climate.degree_days(self.value("base_temp"))
        if "radiation" in self:
            offered["diffuse_radiation"] = None
        if "air_temp" in self or "building_ua" not in self or self.get("system") == "water":
            offered["degree_days"] = None
        for key, value in offered.items():
            if value is not None and key not in self and not rivals_of(key) & self.keys():
                self._values[key], _ = INPUTS[key].read(value)
        for key in ("latitude", "radiation", "air_temp"):
            if key not in self:
                raise InputError(
                    f"{key} is missing: {climate.source} has none. Give it in the design.", unreadable=True
                )
        self._values.setdefault("climate_source", climate.source[:MAX_TEXT])
        self.notes += tuple(climate.notes)

    def __getitem__(self, key: str) -> Any:
        return self._values[key]

    def __contains__(self, key: object) -> bool:
        return key in self._values

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __repr__(self) -> str:
        return f"Design({self._values!r})"

    @property
    def priced(self) -> bool:
        return "fuel_price" in self

    def value(self, key: str) -> Any:
        """The given value, or else the default, or else None."""
        item = INPUTS[key]
        return self.get(key, self.value(item.default_from) if item.default_from else item.default)

    def stated(self, key: str) -> tuple[Any, str]:
        """A given value in the unit in which it was stated, and that unit."""
        unit = self._units.get(key)
        if unit is None:
            return self[key], INPUTS[key].unit
        value = (np.asarray(self[key]) * (DAYS if unit.per_month else 1) - unit.offset) / unit.factor
        rounded = [float(f"{number:.13g}") for number in value.ravel()]
        return (tuple(rounded) if value.ndim else rounded[0]), unit.name

    def as_written(self) -> dict[str, Any]:
        """The inputs in the form that the constructor takes, with their stated units."""
        return self._values | {key: dict(zip(("value", "unit"), self.stated(key), strict=True)) for key in self._units}

    def replace(self, **changes: Any) -> "Design":
        """A design with some inputs changed. None removes one."""
        changes, changed = keyed(changes), copy.copy(self)
        kept = merge(self._values, changes).keys() - changes.keys()
        changed._values = {key: value for key, value in self._values.items() if key in kept}
        changed._units = {key: unit for key, unit in self._units.items() if key in kept}
        changed._take(changes, Path())
        return changed
