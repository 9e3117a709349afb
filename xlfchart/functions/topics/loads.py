"""Loads."""

from typing import Any

from xlfchart.climate.sites import site_climate
from xlfchart.design.schema import Bounds
from xlfchart.engine import loads, mains
from xlfchart.engine.arrays import Array
from xlfchart.functions.declaration import MONTH, Function, Takes, like, number

_TWELVE_TEMPS = like("air_temp", takes=Takes.YEAR, help="The twelve monthly means, from January.")
_BASE = like("base_temp").optional()
_HEBRON_AIR = site_climate("hebron").series["air_temp"].tolist()


def _mains(air_temp: Array, *rest: Any) -> float:
    *settings, month = rest
    return mains.mains_temp(air_temp, *settings)[int(month) - 1]


def _degree_days(air_temp: Array, base_temp: float, model: str, month: float) -> float:
    return loads.degree_days(air_temp, base_temp, model)[int(month) - 1]


FUNCTIONS = (
    Function(
        "HOT_WATER_LOAD",
        "A month's heat for hot water.",
        (like("water_use"), like("hot_temp"), like("mains_temp", help=""), MONTH, like("distribution_loss").optional()),
        loads.water_load,
        "GJ",
        "L = V N × 4190 × (T_hot − T_mains)(1 + loss)",
        "Tripoli eq. 16-17",
        (250, 45, 18.95, 1, 0.09),
        "The hot water must be warmer than the mains.",
    ),
    Function(
        "MAINS_WATER_TEMP",
        "The cold supply's temperature in each of the twelve months.",
        (
            _TWELVE_TEMPS,
            like("latitude"),
            *(like(key).optional() for key in ("mains_model", "mains_offset", "mains_mean", "mains_amplitude")),
        ),
        _mains,
        "°C",
        "The model's temperature plus the offset, and at least 0; docs/methods.md lists the four models",
        "Burch and Christensen; Tripoli table 6; Hebron eq. 3.4; Baghdad eq. 13",
        (_HEBRON_AIR, 31.53, "cosine"),
    ),
    Function(
        "HEATING_DEGREE_DAYS",
        "Each of the twelve months' heating degree-days, from the mean temperatures.",
        (_TWELVE_TEMPS, _BASE, like("degree_day_model").optional()),
        _degree_days,
        "K·day",
        "mean: N max(base − Ta, 0); erbs: s N^1.5 (h/2 + ln(2 cosh 1.698h)/3.396), h = (base − Ta)/(s √N)",
        "Hebron eq. 3.2; Erbs, Klein and Beckman",
        (_HEBRON_AIR, 17, "mean"),
    ),
    Function(
        "DAILY_DEGREE_DAYS",
        "Heating degree-days from daily mean temperatures.",
        (number("daily_temp", "Daily mean temperatures", "°C", Bounds(-90, 50), takes=Takes.LIST), _BASE),
        loads.daily_degree_days,
        "K·day",
        "Σ max(base − T, 0)",
        "Hebron eq. 3.2",
        ([12, 16.5, 19], 17),
    ),
    Function(
        "SPACE_HEAT_LOAD",
        "A month's heat for a building.",
        (like("building_ua"), like("degree_days", help=""), like("heating_hours").optional()),
        loads.space_load,
        "GJ",
        "L = UA × degree-days × hours × 3600",
        "Hebron eq. 3.1",
        (868, 237.15, 10),
    ),
    Function(
        "TANK_HEAT_LOSS",
        "A month's heat lost from the tank.",
        (like("tank_ua", help=""), like("tank_temp", help=""), like("tank_room_temp", help=""), MONTH),
        loads.tank_loss,
        "GJ",
        "L = UA (T_tank − T_room) Δt, and at least 0",
        "Hebron eq. 3.6",
        (5.6, 60, 20, 1),
    ),
)
