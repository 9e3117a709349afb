"""Every result, declared once: its key, label, unit, and the step that gives it."""

from collections.abc import Callable
from operator import attrgetter
from typing import NamedTuple

from xlfchart.climate.headers import as_key
from xlfchart.design.calculation import Calculation
from xlfchart.engine import economics, returns
from xlfchart.engine.arrays import Values, ratio, total
from xlfchart.engine.errors import unknown
from xlfchart.engine.units import RADIATION


class Output(NamedTuple):
    key: str
    label: str
    unit: str
    """"%" marks a fraction that is shown as a percentage; "¤" stands for the design's currency."""
    decimals: int
    of: Callable[[Calculation], Values]
    economic: bool = False


def _step(key: str, label: str, unit: str, decimals: int, economic: bool = False) -> Output:
    return Output(key, label, unit, decimals, attrgetter(key), economic)


def _avoided(gas: str, label: str, decimals: int) -> Output:
    return Output(f"{gas}_avoided", f"{label} avoided", "kg/year", decimals, lambda c: c.avoided(gas))


# fmt: off
MONTHLY_OUTPUTS = {output.key: output for output in (
    _step("radiation", "Global radiation", RADIATION, 2),
    _step("air_temp", "Air temperature", "°C", 1),
    _step("extraterrestrial", "Above the atmosphere", RADIATION, 2),
    _step("clearness", "Clearness index", "", 3),
    _step("diffuse_fraction", "Diffuse fraction", "", 3),
    _step("tilted_radiation", "Radiation on the collector", RADIATION, 2),
    _step("iam", "(τα)/(τα)n", "", 3),
    _step("mains_temp", "Mains temperature", "°C", 1),
    _step("degree_days", "Degree-days", "K·day", 0),
    _step("water_load", "Water load", "GJ", 3),
    _step("space_load", "Space load", "GJ", 3),
    _step("load", "Load", "GJ", 3),
    _step("tank_loss", "Tank loss", "GJ", 3),
    _step("x_correction", "Correction to X", "", 3),
    _step("y_correction", "Correction to Y", "", 3),
    _step("x", "X", "", 2),
    _step("y", "Y", "", 2),
    _step("solar_fraction", "Solar fraction", "%", 1),
    _step("solar", "Solar heat", "GJ", 3),
    _step("auxiliary", "Backup heat", "GJ", 3),
)}

ANNUAL_OUTPUTS = {output.key: output for output in (
    Output("solar_fraction", "Solar fraction", "%", 1, lambda c: c.annual_fraction),
    Output("load", "Load", "GJ/year", 2, lambda c: c.annual_load),
    Output("water_load", "Water load", "GJ/year", 2, lambda c: total(c.water_load)),
    Output("space_load", "Space load", "GJ/year", 2, lambda c: total(c.space_load)),
    Output("solar", "Solar heat", "GJ/year", 2, lambda c: c.annual_solar),
    Output("auxiliary", "Backup heat", "GJ/year", 2, lambda c: c.annual_load - c.annual_solar),
    _step("incident", "Radiation on the collectors", "GJ/year", 2),
    Output("system_efficiency", "System efficiency", "%", 1, lambda c: ratio(c.annual_solar, c.incident)),
    _step("tank_volume", "Storage volume", "L", 0),
    Output("fuel_saved", "Fuel saved", "GJ/year", 2, lambda c: c.annual_solar / c["heater_efficiency"]),
    _avoided("co2", "CO₂", 0),
    _avoided("nox", "NOx", 2),
    _avoided("so2", "SO₂", 2),
    _avoided("ash", "Ash", 4),
    _step("investment", "Solar investment", "¤", 0, True),
    _step("extra_investment", "Extra investment, net of incentive", "¤", 0, True),
    _step("extra_cost", "Extra present cost, without fuel", "¤", 0, True),
    Output("conventional_present_cost", "Present cost, conventional", "¤", 0, lambda c: c.present_costs[0].total, True),
    Output("solar_present_cost", "Present cost, solar", "¤", 0, lambda c: c.present_costs[1].total, True),
    _step("life_cycle_savings", "Life-cycle savings", "¤", 0, True),
    _step("first_year_saving", "Saving in the first year", "¤", 0, True),
    Output("simple_payback", "Simple payback", "years", 1, lambda c: returns.simple_payback(c.extra_investment, c.first_year_saving), True),
    Output("discounted_payback", "Discounted payback", "years", 1, lambda c: returns.discounted_payback(c.cash_flow, c["discount_rate"]), True),
    Output("irr", "Internal rate of return", "%", 1, lambda c: returns.internal_rate(c.cash_flow), True),
    Output("cost_of_heat", "Cost of solar heat", "¤/GJ", 2, lambda c: economics.cost_of_heat(c.extra_cost, c.annual_solar, c["years"]), True),
    _step("levelised_cost", "Levelised cost of solar heat", "¤/GJ", 2, True),
)}
# fmt: on


def output_named(name: object) -> Output:
    if as_key(name) not in ANNUAL_OUTPUTS:
        raise unknown("result", name, ANNUAL_OUTPUTS)
    return ANNUAL_OUTPUTS[as_key(name)]


def headline_results(priced: bool) -> tuple[str, ...]:
    """What a study reports unless asked for others."""
    money = ("extra_investment", "life_cycle_savings", "simple_payback") if priced else ()
    return ("solar_fraction", "load", "solar", *money)
