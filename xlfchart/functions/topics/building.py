"""Building."""

from xlfchart.design.inputs import FRACTION
from xlfchart.design.schema import Bounds
from xlfchart.engine import building
from xlfchart.functions.declaration import NOT_NEGATIVE, Function, number

_AIR = Bounds(-70, 50)
_ENTHALPY = Bounds(-80, 300)
_FILM = Bounds(0, 1)

FUNCTIONS = (
    Function(
        "LAYER_RESISTANCE",
        "The thermal resistance of one layer.",
        (
            number("thickness", "Thickness", "m", Bounds(0, 3)),
            number("conductivity", "Conductivity", "W/m·K", Bounds(0, 500, above_low=True)),
        ),
        building.layer_resistance,
        "m²·K/W",
        "R = x / k",
        "Hebron eq. A.3",
        (0.08, 1.75),
    ),
    Function(
        "U_VALUE",
        "The heat transfer coefficient of a wall, roof or floor.",
        (
            number("resistance", "The layers' resistances, added up", "m²·K/W", Bounds(0, 50)),
            number("inside_film", "Inside surface resistance", "m²·K/W", _FILM).optional(0.12),
            number("outside_film", "Outside surface resistance", "m²·K/W", _FILM).optional(0.06),
        ),
        building.u_value,
        "W/m²·K",
        "U = 1 / (R_inside + Σ R + R_outside)",
        "Hebron eq. A.2-A.3",
        (0.466,),
    ),
    Function(
        "SURFACE_UA",
        "The heat loss coefficient of a surface.",
        (
            number("surface_u", "U-value", "W/m²·K", Bounds(0, 20)),
            number("outdoor_area", "Area that faces outdoors", "m²", NOT_NEGATIVE),
            number("unheated_area", "Area that faces unheated rooms", "m²", NOT_NEGATIVE).optional(0.0),
        ),
        building.surface_ua,
        "W/K",
        "UA = U (A_outdoor + A_unheated / 2)",
        "Hebron eq. A.1 and A.5",
        (1.7, 12.3, 13.8),
    ),
    Function(
        "AIR_ENTHALPY",
        "The enthalpy of moist air, per kilogram of dry air.",
        (number("dry_bulb", "Temperature", "°C", _AIR), number("humidity", "Relative humidity", "", FRACTION)),
        building.air_enthalpy,
        "kJ/kg",
        "h = 1.006 T + W (2501 + 1.86 T)",
        "ASHRAE Handbook of Fundamentals, through PsychroLib",
        (20, 0.5),
        "At sea-level pressure.",
    ),
    Function(
        "INFILTRATION_LOSS",
        "The heat carried off by air changes.",
        (
            number("air_changes", "Air changes", "per hour", Bounds(0, 50)),
            number("volume", "Heated volume", "m³", NOT_NEGATIVE),
            number("indoor_enthalpy", "Indoor enthalpy", "kJ/kg", _ENTHALPY),
            number("outdoor_enthalpy", "Outdoor enthalpy", "kJ/kg", _ENTHALPY),
            number("density", "Outdoor air density", "kg/m³", Bounds(0.5, 2)).optional(1.18),
        ),
        building.infiltration_loss,
        "W",
        "Q = ρ × ACH × V/3600 × (h_in − h_out), and at least 0",
        "Hebron eq. A.6-A.7",
        (2, 262.5, 38.5, 7),
    ),
    Function(
        "OVERALL_UA",
        "A building's heat loss coefficient, with infiltration.",
        (
            number("fabric_ua", "The surfaces' UA, added up", "W/K", NOT_NEGATIVE),
            number("infiltration", "Infiltration loss", "W", NOT_NEGATIVE),
            number("indoor_temp", "Indoor temperature", "°C", _AIR),
            number("outdoor_temp", "Outdoor temperature", "°C", _AIR),
        ),
        building.building_ua,
        "W/K",
        "UA = UA_fabric + Q / (T_in − T_out), or 0 when it is no colder outdoors",
        "Hebron table A.13",
        (520, 5421, 20, 4.4),
    ),
)
