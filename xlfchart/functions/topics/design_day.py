"""Design day."""

from typing import Any

from xlfchart.design.inputs import EFFICIENCY, FRACTION
from xlfchart.design.schema import Bounds
from xlfchart.engine.arrays import Array, Values
from xlfchart.engine.design_day import DayEnergy, DesignDay, half_sine
from xlfchart.engine.loads import check_hotter
from xlfchart.functions.declaration import Function, like, number, word

_HOURS = number("hours", "Time since the first sunrise", "h", Bounds(0, 8760), "Past 24 for the following days.")
_SUN = (
    number("noon_irradiance", "Irradiance on the collector at noon", "W/m²", Bounds(0, 1400)),
    number("day_length", "Sunrise to sunset", "h", Bounds(0.1, 24)),
)
SYSTEM = (
    *_SUN,
    like("air_temp", help="The mean by day.", bounds=Bounds(-70, 55)),
    like("mains_temp", help=""),
    like("area", help=""),
    like("frta"),
    like("frul"),
    like("storage_volume", help=""),
    like("water_use", help="Drawn through the tank at a steady rate.", bounds=Bounds(0, 1e8, above_low=True)),
    number("hx_efficiency", "Exchanger and tank efficiency", "", EFFICIENCY, "Share of the heat kept.").optional(1.0),
    number("approach", "Exchanger approach", "K", Bounds(0, 30), "Collector inlet over the tank.").optional(0.0),
    number("pump_power", "Pump power", "W", Bounds(0, 1e6), "It warms the loop.").optional(0.0),
    like("collector_flow").optional(),
    number("night_loss", "Night loss", "", FRACTION, "The tank's loss at night, over the heat drawn.").optional(0.0),
)
_START = number("start_temp", "Tank temperature at the first sunrise", "°C", Bounds(0, 150)).optional(
    meaning="the steady daily cycle"
)
BAGHDAD = (722, 14, 39.36, 37.73, 102, 0.75, 5.247, 3000, 10000, 0.88, 3, 500, 0.0065, 0.1)
_LIMITS = "A mixed tank with no temperature limit. The pump runs all day, even when the collector loses heat."


def _temperature(hours: Values, *system: Any) -> Array:
    return DesignDay(*system[:-1]).tank_temp(hours, system[-1])


def _energy(quantity: str, hot_temp: Values, *system: Any) -> Array:
    day = DesignDay(*system[:-1])
    check_hotter(hot_temp, day.mains_temp)
    return getattr(day.energy(hot_temp, system[-1]), quantity)


FUNCTIONS = (
    Function(
        "HALF_SINE",
        "Irradiance through a clear day.",
        (_HOURS, *_SUN),
        half_sine,
        "W/m²",
        "I = I_noon sin(π t / day length) by day, and 0 by night",
        "Baghdad eq. 6",
        (3.5, 722, 14),
    ),
    Function(
        "DESIGN_DAY_TEMP",
        "The tank's temperature through a clear day, the night, and any following days.",
        (_HOURS, *SYSTEM, _START),
        _temperature,
        "°C",
        "By day T = Ti e^(−K12 t) + (K13/K12)(1 − e^(−K12 t)) + K8 I_noon/(K12² + K14²) × "
        "(K14 (e^(−K12 t) − cos K14 t) + K12 sin K14 t); by night it decays to the mains at the rate K15",
        "Baghdad eq. 5-11",
        ([0, 7, 10, 14, 24], *BAGHDAD, 37.73),
        _LIMITS,
    ),
    Function(
        "DESIGN_DAY_ENERGY",
        "A design day's load, its solar, auxiliary or surplus heat, or its peak tank temperature.",
        (word("quantity", "Quantity", DayEnergy._fields), like("hot_temp"), *SYSTEM, _START),
        _energy,
        "MJ/day, or °C",
        "auxiliary = ∫ ṁcp max(T_hot − T, 0) dt; surplus = ∫ ṁcp max(T − T_hot, 0) dt; solar = load − auxiliary",
        "Baghdad eq. 12 and section 6",
        ("solar", 60, *BAGHDAD, 37.73),
        _LIMITS,
    ),
)
