"""Sun and radiation."""

from typing import Any

import numpy as np

from xlfchart.design.cautions import FACES_THE_POLE
from xlfchart.design.inputs import FRACTION
from xlfchart.design.schema import Bounds
from xlfchart.engine import diffuse, months, sun, tilted
from xlfchart.engine.arrays import Array, Values
from xlfchart.functions.declaration import MONTH, NOT_NEGATIVE, Function, like, number, word

LATITUDE, TILT, AZIMUTH = like("latitude"), like("tilt"), like("azimuth").optional()
_RADIATION, _ALBEDO, _SKY = like("radiation"), like("albedo").optional(), like("sky_model").optional()
_DIFFUSE_MODEL = like("diffuse_model").optional()
_HELD = "Fitted for a clearness of 0.3 to 0.8; outside, it is held at the bound."


def _doubt(radiation: Values, latitude: Values, month: Values, tilt: Values, azimuth: Values, *_: Any) -> str | None:
    if np.any(np.abs(azimuth) > 90):
        return f"the collector {FACES_THE_POLE}"
    low, high = diffuse.FITTED_CLEARNESS
    clearness = diffuse.clearness(radiation, latitude, month)
    if np.any((clearness > 0) & (clearness < low) | (clearness > high)):
        return f"clearness is outside {low} to {high}. Is radiation in MJ/m² per day? In kWh it is 3.6 times too small."
    return None


def _part(part: str, *plane: Any) -> Array:
    diffuse.clearness(plane[0], *plane[2:4])  # refuses more radiation than there can be
    return getattr(tilted.tilted_parts(*plane), part)


FUNCTIONS = (
    Function(
        "HT_TILTED",
        "Monthly mean daily radiation on a tilted plane.",
        (_RADIATION, LATITUDE, MONTH, TILT, AZIMUTH, _ALBEDO, _DIFFUSE_MODEL, _SKY),
        tilted.tilted_radiation,
        "MJ/m²/day",
        "H_T = H·D + Hd (1 + cos β)/2 + H ρ (1 − cos β)/2, with D as in HT_PART",
        "Tripoli eq. 2-10; Klein and Theilacker",
        ([9.612, 13.176, 17.244], 32.7, ["Jan", "Feb", "Mar"], 32.7),
        _HELD,
        caution=_doubt,
    ),
    Function(
        "HT_PART",
        "The beam, sky or ground part of the radiation on a tilted plane, from a known diffuse fraction.",
        (
            word("part", "Part", ("beam", "sky", "ground", "total")),
            _RADIATION,
            number("diffuse_share", "Diffuse fraction Hd/H", "", FRACTION, "Measured, or from DIFFUSE_FRACTION."),
            *(LATITUDE, MONTH, TILT, AZIMUTH, _ALBEDO, _SKY),
        ),
        _part,
        "MJ/m²/day",
        "beam = H·D, with D = (1 − Hd/H) Rb, or by Klein and Theilacker "
        "∫ max(cos θ, 0)(a + b cos ω − Hd/H) dω / ∫ cos θz dω",
        "Tripoli eq. 7; Klein and Theilacker",
        ("beam", 9.612, 0.4, 32.7, 1, 32.7),
    ),
    Function(
        "H_EXTRA",
        "Daily radiation on a horizontal plane above the atmosphere, on the month's mean day.",
        (LATITUDE, MONTH),
        sun.extraterrestrial,
        "MJ/m²/day",
        "H0 = (86400 × 1367/π)(1 + 0.033 cos(360 n/365))(cos φ cos δ sin ωs + (π ωs/180) sin φ sin δ)",
        "Tripoli eq. 5",
        (32.7, "January"),
    ),
    Function(
        "CLEARNESS_INDEX",
        "The share of the radiation above the atmosphere that reaches the ground.",
        (_RADIATION, LATITUDE, MONTH),
        diffuse.clearness,
        "",
        "K = H / H0, or 0 when the mean day has no sunrise",
        "Tripoli eq. 6",
        (9.612, 32.7, 1),
        "H may pass H0 by no more than 1 MJ/m² per day.",
    ),
    Function(
        "DIFFUSE_FRACTION",
        "The diffuse share of a month's radiation on the ground.",
        (
            number("clearness", "Clearness index K", "", NOT_NEGATIVE, fitted=diffuse.FITTED_CLEARNESS),
            number("sunset", "Sunset hour angle ωs", "°", Bounds(0, 180)),
            _DIFFUSE_MODEL,
        ),
        diffuse.diffuse_fraction,
        "",
        "Hd/H, a function of K and ωs; docs/methods.md lists the four models",
        "Tripoli eq. 8-9; Hebron eq. 2.11; Collares-Pereira and Rabl; Liu and Jordan",
        (0.489, 75.8),
        _HELD,
    ),
    Function(
        "BEAM_RATIO",
        "Beam radiation on a tilted plane over that on the ground.",
        (LATITUDE, MONTH, TILT, AZIMUTH),
        tilted.beam_ratio,
        "",
        "Rb = ∫ max(cos θ, 0) dω / ∫ cos θz dω over daylight",
        "Tripoli eq. 3-4",
        (32.7, 1, 32.7),
        "Too high for planes that face east or west.",
    ),
    Function(
        "DECLINATION",
        "The sun's declination on the month's mean day.",
        (MONTH,),
        sun.declination,
        "°",
        "δ = 23.45 sin(360 (284 + n)/365)",
        "Tripoli eq. 1",
        (1,),
    ),
    Function(
        "SUNSET_ANGLE",
        "The hour angle of sunset on the month's mean day; 15° is one hour after noon.",
        (LATITUDE, MONTH),
        sun.sunset_angle,
        "°",
        "ωs = arccos(−tan φ tan δ), from 0 in the polar night to 180",
        "Tripoli eq. 2",
        (32.7, 1),
    ),
    Function("MONTH_DAYS", "Days in a month.", (MONTH,), months.days_in, "days", "N", "A 365-day year", ("Feb",)),
)
