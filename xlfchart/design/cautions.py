"""Warnings about a design that is physical, but outside what the correlations were fitted to."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from xlfchart.design.calculation import Calculation
from xlfchart.design.inputs import INPUTS, keys_in
from xlfchart.design.schema import Kind
from xlfchart.engine.diffuse import FITTED_CLEARNESS
from xlfchart.engine.fchart import MAX_X, MAX_Y, off_chart
from xlfchart.engine.months import DAYS, list_months

FITTED = {
    "storage_per_area": (37.5, 300.0),
    "load_hx_ratio": (0.5, 50.0),
    "air_flow": (5.0, 20.0),
    "pebble_per_area": (0.125, 1.0),
}
FACES_THE_POLE = "faces the pole. Azimuth 0 faces the equator in both hemispheres; it is not a compass bearing."
_FOR_OTHER_USES = {"energy_unit", "panel_area", "base_temp", *keys_in("Hourly cross-check")}


def cautions(steps: Calculation, given: Mapping[str, Any]) -> list[str]:
    """For one design whose results have all been computed."""
    found = [*_about_the_sun(steps), *_about_the_chart(steps)]
    unused = [
        key for key in given if key not in steps.consulted | _FOR_OTHER_USES and INPUTS[key].kind is not Kind.TEXT
    ]
    if steps.priced and 0 < steps["fuel_price"].item() < 1:
        found.append(f"fuel_price is only {steps['fuel_price'].item():.3g} per GJ. If it is per kWh, state that unit.")
    if loans := [key for key in unused if "loan_" in key]:
        found.append(f"{' and '.join(loans)}: there is no loan while the down payment is 100%. Give down_payment.")
    if unused := [key for key in unused if key not in loans]:
        found.append(f"Not used by this {steps['system']} system as it is described: {', '.join(unused)}.")
    return found


def _about_the_sun(steps: Calculation) -> Iterator[str]:
    azimuth, computed = steps["azimuth"].item(), steps.parts.total
    if abs(azimuth) > 90 and steps["tilt"].item() > 0:
        yield f"At azimuth {azimuth:g}° the collector {FACES_THE_POLE}"
    if "tilted_radiation" in steps:
        given, expected = steps.tilted_radiation @ DAYS, computed @ DAYS
        gap = (
            f", and {given / expected - 1:+.0%} from the computed"
            if abs(given - expected) > 0.25 * expected > 0
            else ""
        )
        yield f"tilted_radiation is given{gap}, so it does not follow the tilt, azimuth or climate."
        return
    if azimuth and steps["sky_model"] == "liu-jordan":
        yield "sky_model liu-jordan overstates the sun on a collector that faces east or west; use klein-theilacker."
    low, high = FITTED_CLEARNESS
    outside = ((steps.clearness < low) | (steps.clearness > high)) & (steps.extraterrestrial > 0)
    if steps.radiation.any() and (dark := (steps.radiation == 0) & (steps.extraterrestrial > 5)).any():
        yield f"radiation is 0 in {list_months(dark)}, although the sun rises. Is a value missing?"
    if "diffuse_radiation" not in steps and outside.any():
        yield f"Clearness is outside {low} to {high} in {list_months(outside)}; the diffuse model is held at its bound."


def _about_the_chart(steps: Calculation) -> Iterator[str]:
    system = steps["system"]
    if (beyond := off_chart(steps.x, steps.y)).any():
        yield f"Off the chart (X above {MAX_X:g} or Y above {MAX_Y:g}) in {list_months(beyond)}: the system is large for the load then."
    if system == "air":
        sizes = {key: steps[key] for key in ("air_flow", "pebble_per_area")}
    else:
        sizes = {"storage_per_area": steps.storage_per_area, "load_hx_ratio": steps.load_hx_ratio}
    for key, size in sizes.items():
        low, high = FITTED[key]
        if size is not None and not low - 1e-9 <= size.item() <= high + 1e-9:
            yield f"{key} of {f'{size.item():.3g} {INPUTS[key].unit}'.strip()} is outside the fitted {low:g} to {high:g}."
    if beyond_table := list(_beyond_kleins_ranges(steps)):
        yield f"Outside the systems from which f-chart was derived: {'; '.join(beyond_table)}."
    if system != "water" and not np.any(steps.space_load):
        yield f"A {system} system is for space heating, and there is none. For hot water alone, set system to water."
    if "collector" in steps:
        yield f"The {steps['collector']} collector has typical values. Use the product's test figures before signing."
        if (steps["collector"] == "air") != (system == "air"):
            yield f"The collector is {steps['collector']} but the system is {system}."


def _beyond_kleins_ranges(steps: Calculation) -> Iterator[str]:
    """Riyadh table 1. Its limits on area and UA are left out: X and Y scale with the load, so size alone is harmless."""
    frta, frul = (float(np.ravel(value)[0]) for value in steps.efficiency_line)
    # The table is on (τα)n and UL; these are its limits for FR from 0.8 to 1.
    if not 0.48 <= frta <= 0.9:
        yield f"FR(τα)n {frta:.2f} (0.48 to 0.9)"
    if not 1.68 <= frul <= 8.3:
        yield f"FR·UL {frul:.2g} W/m²·K (1.7 to 8.3)"
    if steps["system"] != "water" and steps["tilt"].item() < 30:
        yield f"tilt {steps['tilt'].item():.3g}° (30 to 90)"
