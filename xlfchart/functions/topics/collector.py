"""Collector."""

from xlfchart.design.inputs import EFFICIENCY
from xlfchart.design.schema import Bounds
from xlfchart.engine import collector, optics
from xlfchart.functions.declaration import MONTH, NOT_NEGATIVE, POSITIVE, Function, like, number
from xlfchart.functions.topics.radiation import AZIMUTH, LATITUDE, TILT

_ANGLE = number("angle", "Angle of incidence", "°", Bounds(0, 90))
_IAM_MODEL = (like("iam_model").optional(), like("iam_b0").optional())
_DATA_SHEET = (like("iso_a1"), like("iso_a2"), like("iso_flow").optional(), like("iso_delta_t").optional())
_ISO_FACTOR = "k = 1/(1 + u/(2 ṁcp/A)) and u = a1 + a2 ΔT"

FUNCTIONS = (
    Function(
        "ISO_FRTA",
        "FR(τα)n from an ISO 9806 data sheet.",
        (like("iso_eta0"), *_DATA_SHEET),
        collector.iso_frta,
        "",
        f"FR(τα)n = k η0, with {_ISO_FACTOR}",
        "Conversion from mean to inlet temperature",
        (0.78, 3.6, 0.012),
    ),
    Function(
        "ISO_FRUL",
        "FR·UL from an ISO 9806 data sheet.",
        _DATA_SHEET,
        collector.iso_frul,
        "W/m²·K",
        f"FR·UL = k u, with {_ISO_FACTOR}",
        "Conversion from mean to inlet temperature",
        (3.6, 0.012),
    ),
    Function(
        "EXCHANGER_FACTOR",
        "F'R/FR, the penalty for a heat exchanger between collector and tank.",
        (
            like("frul"),
            like("hx_effectiveness", help=""),
            *(like(key).optional() for key in ("collector_flow", "fluid_cp", "hx_flow_ratio")),
        ),
        collector.exchanger_factor,
        "",
        "F'R/FR = 1/(1 + (FR·UL/Cc)(Cc/(ε Cmin) − 1)), with C = ṁcp per m²",
        "Hebron eq. 4.5",
        (4.7, 0.7, 0.015, 3940),
    ),
    Function(
        "BEAM_ANGLE",
        "The month's typical angle of incidence for beam radiation.",
        (LATITUDE, MONTH, TILT, AZIMUTH),
        optics.beam_angle,
        "°",
        "θ at 2.5 hours from the plane's best hour, which is noon at azimuth 0",
        "Hebron appendix B, extended to any azimuth",
        (31.53, 1, 43),
    ),
    Function(
        "IAM_AT_ANGLE",
        "(τα)/(τα)n at one angle of incidence.",
        (_ANGLE, *_IAM_MODEL),
        optics.modifier,
        "",
        "ashrae: 1 − b0 (1/cos θ − 1); hebron: the product of two quartics in θ; both held within 0 to 1",
        "ASHRAE 93; Hebron eq. B.2-B.3",
        (60,),
    ),
    Function(
        "IAM_MONTHLY",
        "The month's mean (τα)/(τα)n.",
        (
            number("beam", "Beam radiation on the plane", "MJ/m²/day", NOT_NEGATIVE),
            number("diffuse", "Sky and ground radiation on the plane", "MJ/m²/day", NOT_NEGATIVE),
            _ANGLE,
            *_IAM_MODEL,
        ),
        optics.monthly_modifier,
        "",
        "(beam × K(θ) + diffuse × K(60°)) / (beam + diffuse)",
        "Hebron eq. B.1",
        (10.3, 3.7, 38),
    ),
    Function(
        "AREA_GUESS",
        "A first guess of the collector area.",
        (
            number("daily_load", "Load", "MJ/day", NOT_NEGATIVE),
            like("tilted_radiation", help=""),
            number("efficiency", "System efficiency", "", EFFICIENCY, "Usually 0.3 to 0.5.").optional(0.35),
        ),
        collector.area_guess,
        "m²",
        "A = load / (efficiency × radiation)",
        "Tripoli eq. 18; Baghdad section 5",
        (21.96, 19.44),
    ),
    Function(
        "PANEL_COUNT",
        "The whole number of panels nearest to an area.",
        (like("area", help=""), like("panel_area", help="")),
        collector.panel_count,
        "panels",
        "round(area / panel area), and at least 1",
        "Baghdad section 5",
        (102, 2.87),
    ),
    Function(
        "TANK_SURFACE",
        "The surface of a cylindrical tank twice as tall as it is wide.",
        (number("volume", "Tank volume", "L", POSITIVE),),
        collector.tank_surface,
        "m²",
        "10π (V/(4000π))^(2/3)",
        "Hebron eq. 5.18",
        (1725,),
    ),
)
