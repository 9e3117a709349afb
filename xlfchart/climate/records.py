"""Hourly or finer weather records, checked for gaps and summed up by month."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from xlfchart.climate.monthly import Climate
from xlfchart.engine.arrays import Array
from xlfchart.engine.errors import InputError
from xlfchart.engine.months import DAYS, SECONDS_PER_DAY, list_months

MAX_MISSING = 0.10
"""The share of a month's records that may be bridged."""
MAX_YEARS = 100
_LABELS = {"ghi": "radiation", "temp": "air_temp", "dhi": "diffuse_radiation", "dni": "beam radiation"}
_LEAP_DAYS = DAYS.astype(int) + (np.arange(12) == 1)
_MONTH_STARTS = np.cumsum(_LEAP_DAYS) - _LEAP_DAYS
_MONTH_OF_DAY = np.repeat(np.arange(12), _LEAP_DAYS)
_LEAP_DAY = 59
_ALWAYS_SOME_SUN = 62.0  # degrees of latitude


class Place(NamedTuple):
    latitude: float
    longitude: float
    utc_offset: float
    """Of the file's time stamps, which need not be local."""


class HourlyYear(NamedTuple):
    """8,760 hours from local midnight on 1 January. `dni` and `dhi` are None if the file lacks either."""

    place: Place
    utc_hours: Array
    ghi: Array
    temp: Array
    dni: Array | None
    dhi: Array | None
    notes: list[str]


def _months_of(days: Array) -> str:
    return list_months(np.isin(range(12), _MONTH_OF_DAY[days]))


def _review_dark_days(radiation: Array, notes: list[str]) -> None:
    """Published typical years hold the odd day of no light at all; many in a month mean a logger that was off."""
    dark = (radiation == 0).all(axis=2)
    many = (np.add.reduceat(dark.astype(int), _MONTH_STARTS, axis=1) / DAYS > MAX_MISSING)[:, _MONTH_OF_DAY]
    radiation[dark & many] = np.nan
    if (kept := dark & ~many).any():
        months = _months_of(kept.any(axis=0))
        notes.append(f"radiation: days with no light at all ({kept.sum()}, in {months}) were counted as they stand.")


@dataclass(frozen=True)
class Records:
    """One entry for each record. `hour` is the moment, 0 to 24, that a record stands for."""

    source: str
    place: Place
    year: Array
    month: Array
    day: Array
    hour: Array
    columns: dict[str, Array]
    """ghi, dni and dhi in W/m², and temp in °C, as far as the file has them."""

    @cached_property
    def _slots(self) -> tuple[Array, Array, tuple[Array, Array, Array], int]:
        """Which records are dated, the years, each record's year, day and slot, and the slots in a day."""
        dated = np.isin(self.month, range(1, 13)) & (self.hour >= 0) & (self.hour < 24) & np.isfinite(self.year)
        month = np.where(dated, self.month, 1).astype(int) - 1
        dated &= (self.day >= 1) & (self.day <= _LEAP_DAYS[month])
        if not dated.any():
            raise InputError(f"{self.source} has no dated records under its header.")
        day, hour = (_MONTH_STARTS[month] + self.day - 1)[dated].astype(int), self.hour[dated]
        _, counts = np.unique(np.round(hour, 3), return_counts=True)
        per_day = int(np.sum(counts > counts.max() / 2))
        if per_day % 24 or per_day > 288:
            raise InputError(f"{self.source} has {per_day} records a day. It needs one every 5 to 60 minutes.")
        slot = np.floor(hour * per_day / 24 + 1e-6).astype(int)
        years, year = np.unique(self.year[dated], return_inverse=True)
        if len(np.unique(day * per_day + slot)) == len(np.unique((year * 366 + day) * per_day + slot)):
            years, year = years[:1], np.zeros_like(year)  # one year, though its months may come from several
        if len(years) > MAX_YEARS:
            raise InputError(f"{self.source} spans {len(years)} years; the limit is {MAX_YEARS}.")
        return dated, years, (year, day, slot), per_day

    def _bridged(self, name: str, notes: list[str]) -> Array | None:
        """A quantity by year, day and slot; NaN only in months of which too much is missing."""
        dated, years, index, per_day = self._slots
        values = self.columns.get(name, np.full(len(dated), np.nan))[dated]
        low, high = (-90, 70) if name == "temp" else (-20, 1800)  # beyond lie the missing-value codes
        values = np.where((values >= low) & (values <= high), values, np.nan)
        if name != "temp":
            values = np.maximum(values, 0.0)
        if not np.nan_to_num(values).any():
            return None
        table = np.full((len(years), 366, per_day), np.nan)
        table[index] = values
        if name == "ghi" and abs(self.place.latitude) < _ALWAYS_SOME_SUN:
            _review_dark_days(table, notes)
        absent = np.isnan(table)
        wanted = np.ones((len(years), 366), dtype=bool)
        wanted[:, _LEAP_DAY] = absent[:, _LEAP_DAY].mean(axis=1) < 0.5
        gaps = np.add.reduceat(absent.mean(axis=2) * wanted, _MONTH_STARTS, axis=1) / DAYS
        usable = gaps <= MAX_MISSING
        if not usable.any(axis=0).all():
            problem = (
                f"{_LABELS[name]} for {list_months(~usable.any(axis=0))} is missing, or over {MAX_MISSING:.0%} of it"
            )
            if name in ("ghi", "temp"):
                raise InputError(f"{self.source}: {problem}. Use a file that covers the whole year.")
            notes.append(f"{problem}, so it is not used.")
            return None
        wanted &= usable[:, _MONTH_OF_DAY]
        to_fill = absent & wanted[..., None]
        for year, slot in zip(*np.nonzero(to_fill.any(axis=1)), strict=True):
            line, present = table[year, :, slot], ~absent[year, :, slot]
            if not present.any():
                raise InputError(f"{self.source}: {_LABELS[name]} is missing at one time of every day.")
            line[:] = np.interp(np.arange(366), np.flatnonzero(present), line[present])
        table[~wanted] = np.nan
        if to_fill.any():
            months = _months_of(to_fill.any(axis=(0, 2)))
            notes.append(f"{_LABELS[name]}: {to_fill.sum()} missing records in {months} were bridged from nearby days.")
        if left_out := int((~usable & (gaps < 1)).sum()):
            notes.append(f"{_LABELS[name]}: {left_out} incomplete months were left out of the means.")
        return table

    @cached_property
    def climate(self) -> Climate:
        notes: list[str] = []
        series, daily_temps = {}, None
        for name in ("ghi", "temp", "dhi"):
            table = self._bridged(name, notes)
            if table is None:
                continue
            by_month = [days[~np.isnan(days)] for days in np.split(table.mean(axis=2), _MONTH_STARTS[1:], axis=1)]
            scale = 1.0 if name == "temp" else SECONDS_PER_DAY / 1e6
            series[_LABELS[name]] = np.array([days.mean() for days in by_month]) * scale
            if name == "temp":
                daily_temps = tuple(by_month)
        if "radiation" in series and "diffuse_radiation" in series:
            series["diffuse_radiation"] = np.minimum(series["diffuse_radiation"], series["radiation"])
        return Climate(self.source, series, self.place.latitude, self.place.longitude, daily_temps, notes)

    @cached_property
    def hourly_year(self) -> HourlyYear:
        """The latest complete year, without 29 February."""
        notes: list[str] = []
        tables = {
            name: np.delete(table, _LEAP_DAY, axis=1)
            for name in _LABELS
            if (table := self._bridged(name, notes)) is not None
        }
        for name in ("ghi", "temp"):
            if name not in tables:
                raise InputError(f"{self.source} has no {_LABELS[name]}, which an hourly year needs.")
        dated, years, _, _ = self._slots
        complete = np.flatnonzero(~np.isnan(sum(tables.values(), np.zeros(1))).any(axis=(1, 2)))
        if not complete.size:
            raise InputError(f"{self.source} has no one calendar year that is complete, which an hourly year needs.")
        if len(years) > 1:
            notes.append(f"The file has several years; {years[complete[-1]]:.0f} was simulated.")
        # Hot water is drawn by the local clock, so stamps in UTC are moved to it.
        off_local = self.place.longitude / 15 - self.place.utc_offset
        shift = round(off_local) if self.place.utc_offset == 0 else 0
        hourly = {
            name: np.roll(table[complete[-1]].reshape(8760, -1).mean(axis=1), shift) for name, table in tables.items()
        }
        utc = np.arange(8760) + np.mean(self.hour[dated] % 1) - self.place.utc_offset - shift
        both = "dni" in hourly and "dhi" in hourly
        beam, diffuse = (hourly["dni"], hourly["dhi"]) if both else (None, None)
        return HourlyYear(self.place, utc, hourly["ghi"], hourly["temp"], beam, diffuse, notes)
