"""The best values of one or several inputs, and the smallest area that reaches a target."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from xlfchart.climate.headers import as_key
from xlfchart.design.cautions import FITTED
from xlfchart.design.evaluation import Result, evaluate
from xlfchart.design.inputs import INPUTS
from xlfchart.design.model import Design, keyed
from xlfchart.design.schema import Bounds, Input
from xlfchart.design.sweeps import axis
from xlfchart.design.thermal import Thermal
from xlfchart.design.variants import evaluate_variants, on_grid, variable, with_values
from xlfchart.engine.arrays import Array
from xlfchart.engine.errors import InputError, unknown

GOALS = ("life_cycle_savings", "solar_fraction")
MAX_KEYS = 4
TARGET = Input(
    "target",
    "Target solar fraction",
    "",
    Bounds(0, 1, above_low=True),
    "The yearly solar fraction to reach.",
    percent=True,
)
_FIRST_POINTS = {1: 2001, 2: 141, 3: 31, 4: 13}
_CLOSER_POINTS = {1: 21, 2: 11, 3: 9, 4: 7}
_ROUNDS = 30
_TYPICAL_YIELD = 2.0  # GJ a year from each m²; sets only how wide the search is


@dataclass(frozen=True)
class Optimum:
    best: dict[str, float]
    result: Result
    """Of the design with the best values."""
    remarks: list[str]
    """About the search itself: a bound that was met, a target out of reach, a system that does not pay."""

    @property
    def warnings(self) -> list[str]:
        return self.remarks + self.result.warnings

    def to_dict(self) -> dict[str, Any]:
        return {"best": self.best} | self.result.to_dict() | {"warnings": self.warnings}


class _Span(NamedTuple):
    low: float
    high: float
    step: float = 0.0  # 0 if any value will do

    def points(self, count: int, low: float, high: float, geometric: bool = False) -> Array:
        low, high = max(low, self.low), min(high, self.high)
        points = np.geomspace(low, high, count) if geometric else np.linspace(low, high, count)
        return np.unique(np.round(points / self.step) * self.step) if self.step else points


def _span(design: Design, key: str, given: Any) -> _Span:
    item = variable(key)
    if given is not None:
        ends = axis(item, given)
        if ends.size != 2 or ends[0] >= ends[1]:
            raise InputError(f"The range of {key} must be a low value and then a higher one.")
        low, high = ends
    elif key == "area":
        typical = Thermal(design).annual_load.item() / _TYPICAL_YIELD
        low, high = (float(f"{end:.1g}") for end in (typical / 50, min(typical * 10, item.bounds.high)))
    elif key == "storage_volume":
        low, high = (max(design["area"] * size, item.bounds.low) for size in FITTED["storage_per_area"])
    else:
        ranges = FITTED | {"tilt": (0.0, 90.0), "azimuth": (-90.0, 90.0)}
        if key not in ranges:
            raise InputError(f"{key} has no usual range. Give its low and high values.", unreadable=True)
        low, high = ranges[key]
    step = design.get("panel_area", 0.0) if key == "area" else float(item.bounds.whole)
    if step:
        high = max(high, step) if given is None else high
        low, high = np.ceil(low / step - 1e-9) * step, np.floor(high / step + 1e-9) * step
        if low > high:
            raise InputError(f"No whole number of {step:g} m² panels lies in the range of area. Widen it.")
    return _Span(float(low), float(high), step)


def _maximise(design: Design, spans: Mapping[str, _Span], goal: str) -> dict[str, float]:
    """The best point of a grid, then of ever closer grids around it.

    f has corners where it is clipped, and panels are whole, so a gradient would mislead; a grid is
    also one array operation, and lands exactly on a bound.
    """
    axes = {
        key: span.points(_FIRST_POINTS[len(spans)], span.low, span.high, geometric=key == "area")
        for key, span in spans.items()
    }
    best, best_score = {}, -np.inf
    reach: dict[str, float] = {}
    for _ in range(_ROUNDS):
        scores = evaluate_variants(design, on_grid(axes), [goal])[goal]
        if scores.max() > best_score + 1e-13 * abs(scores.max()):
            best_score, place = scores.max(), np.unravel_index(scores.argmax(), scores.shape)
            best = {key: round(float(axes[key][index]), 9) + 0.0 for key, index in zip(axes, place, strict=True)}
        for key, span in spans.items():
            gap = np.abs(axes[key] - best[key])
            reach[key] = max(reach[key] * 0.6 if key in reach else 2 * np.sort(gap)[:3].max(), span.step)
            axes[key] = span.points(_CLOSER_POINTS[len(spans)], best[key] - reach[key], best[key] + reach[key])
    return best


def _smallest_area(design: Design, span: _Span, target: float) -> float:
    """The first area that reaches the target, or the one that comes nearest."""
    low, high = span.low, span.high
    for _ in range(4):
        areas = span.points(_FIRST_POINTS[1], low, high, geometric=True)
        fractions = evaluate_variants(design, {"area": areas}, ["solar_fraction"])["solar_fraction"]
        if fractions.max() < target:
            return float(areas[fractions.argmax()])
        first = int(np.argmax(fractions >= target))
        low, high = areas[max(first - 1, 0)], areas[first]
        if high - low < 1e-7 * high:
            break
    return float(high)


def usual_goal(design: Design) -> str:
    return "life_cycle_savings" if design.priced else "solar_fraction"


def _reach(design: Design, spans: Mapping[str, _Span], target: float) -> dict[str, float]:
    others = {key: span for key, span in spans.items() if key != "area"}
    best = {"area": _smallest_area(design, spans["area"], target)}
    for _ in range(3 if others else 0):  # the best tilt depends a little on the area, and the area on it
        best |= _maximise(with_values(design, best), others, "solar_fraction")
        best["area"] = _smallest_area(with_values(design, best), spans["area"], target)
    return best


def optimize(
    design: Design,
    vary: str | Sequence[str] | Mapping[str, Any] = "area",
    goal: str | None = None,
    target: float | str | None = None,
) -> Optimum:
    """The values of the `vary` keys that make `goal` greatest. A key may map to its (low, high).

    The goal is savings if the design is priced, else solar fraction. With `target`, it is the
    smallest area that reaches that solar fraction. With panel_area, the area is in whole panels.
    """
    ranges = keyed(vary if isinstance(vary, Mapping) else dict.fromkeys([vary] if isinstance(vary, str) else vary))
    if goal is not None and as_key(goal) not in GOALS:
        raise unknown("goal", goal, GOALS)
    if target is not None:
        ranges = {"area": None} | ranges
    if not 1 <= len(ranges) <= MAX_KEYS:
        raise InputError(f"Vary from 1 to {MAX_KEYS} inputs at once, not {len(ranges)}.")
    spans = {key: _span(design, key, given) for key, given in ranges.items()}
    wanted = None if target is None else TARGET.read(target)[0]
    aim = as_key(goal) if goal else usual_goal(design)
    best = _maximise(design, spans, aim) if wanted is None else _reach(design, spans, wanted)
    result = evaluate(with_values(design, best))
    remarks = []
    if wanted is not None and result.annual["solar_fraction"] < wanted - 1e-12:
        remarks.append(
            f"The target of {wanted:.1%} cannot be reached with up to {spans['area'].high:,.4g} m²; "
            f"the most is {result.annual['solar_fraction']:.1%}."
        )
    if design.priced and result.annual["life_cycle_savings"] < 0:
        no_gain = wanted is None and aim == "life_cycle_savings"
        remarks.append(
            "No system in this range pays: the best one loses money." if no_gain else "This system does not pay."
        )
    for key, span in spans.items():
        for side, end in (("lower", span.low), ("upper", span.high)):
            if np.isclose(best[key], end, rtol=1e-9):
                remarks.append(
                    f"{key} is on its {side} bound, {f'{end:g} {INPUTS[key].unit}'.strip()}: a better value may lie beyond."
                )
    if "area" in spans and spans["area"].step:
        remarks.append(
            f"The area is {round(best['area'] / spans['area'].step)} × {spans['area'].step:g} m², in whole panels."
        )
    return Optimum(best, result, remarks)
