"""The Loads sheet."""

from xlfchart.engine.months import MEAN_DAYS, SHORT_NAMES
from xlfchart.sheets.layout import charts
from xlfchart.sheets.layout.page import Page
from xlfchart.sheets.layout.styles import NAVY, SUN
from xlfchart.sheets.layout.tables import Step, figures, only_plain, table
from xlfchart.sheets.parts.results import monthly

WIDTHS = (8, *[17.0] * 6)

_CLIMATE = (
    Step("hemisphere", "Hemisphere", "", 0, "1 north, −1 south", "IF(latitude_used<0,-1,1)"),
    Step("mean_air_temp", "Mean air temperature", "°C", 2, "Of the twelve months", "AVERAGE(air_temp_months)"),
    Step("half_range", "Half the yearly range", "K", 2, "(warmest − coldest) / 2", "(MAX(air_temp_months)-MIN(air_temp_months))/2"),
    Step("above_44f", "Mean air over 44 °F", "°F", 2, "Burch and Christensen", "mean_air_temp*1.8+32-44"),
)  # fmt: skip
_MEAN_DAY = Step("mean_day", "Mean day n", "", 0, "Tripoli table 2", values=MEAN_DAYS.tolist())
_MAINS = (
    'IF(mains_model_used="air",[air_temp_months],'
    'IF(mains_model_used="cosine",mains_mean_used-hemisphere*mains_amplitude_used*COS(2*PI()/365.5*([mean_day]+11.25)),'
    'IF(mains_model_used="soil",MIN(air_temp_months)+half_range*(1-hemisphere*COS(PI()/6*([month_number]-2))),'
    "mean_air_temp+6/1.8+(0.4+0.01*above_44f)*half_range*SIN(RADIANS(0.986*([mean_day]-15-(35-above_44f))-hemisphere*90)))))"
)
WATER = (
    Step(
        "modelled_mains",
        "Mains, by its model",
        "°C",
        1,
        "Model + offset, at least 0. Burch-Christensen; Hebron eq. 3.4; Baghdad eq. 13",
        f"MAX(0,mains_offset_used+{_MAINS})",
        "MAINS_WATER_TEMP(air_temp_months,latitude_used,mains_model_used,mains_offset_used,mains_mean_used,mains_amplitude_used)",
    ),
    monthly(
        "mains_temp", "Given, or else by its model", 'IF([mains_temp_months]="",[modelled_mains],[mains_temp_months])'
    ),
    monthly(
        "water_load",
        "V N cp (T_hot − T_mains)(1 + loss). Tripoli eq. 16-17",
        "[water_use_months]*[days_in_month]*water_cp*MAX([hot_temp_months]-[monthly_mains_temp],0)*(1+distribution_loss_used)/joules_per_gj",
        "HOT_WATER_LOAD(water_use_months,hot_temp_months,monthly_mains_temp,month_number,distribution_loss_used)",
        total="sum",
    ),
)
_ERBS = (
    Step(
        "temp_spread",
        "Spread s",
        "K",
        3,
        "1.45 − 0.029 Ta + 0.0664 σ. Erbs",
        "1.45-0.029*[air_temp_months]+0.0664*STDEVP(air_temp_months)",
    ),
    Step(
        "erbs_h",
        "h",
        "",
        3,
        "(base − Ta) / (s √N)",
        "(base_temp_used-[air_temp_months])/([temp_spread]*SQRT([days_in_month]))",
    ),
)
MODELLED_DEGREE_DAYS = Step(
    "modelled_degree_days",
    "Degree-days, by their model",
    "K·day",
    0,
    "mean: N max(base − Ta, 0). erbs: s N^1.5 (h/2 + ln(2 cosh ah)/2a)",
    'IF(degree_day_model_used="mean",[days_in_month]*MAX(base_temp_used-[air_temp_months],0),'
    "[temp_spread]*[days_in_month]^1.5*([erbs_h]/2+LN(2*COSH(1.698*[erbs_h]))/(2*1.698)))",
    "HEATING_DEGREE_DAYS(air_temp_months,base_temp_used,degree_day_model_used)",
    total="sum",
)
GIVEN_OR_MODELLED = 'IF([degree_days_months]="",[modelled_degree_days],[degree_days_months])'
_SPACE = (
    MODELLED_DEGREE_DAYS,
    monthly(
        "degree_days",
        "Given, or else by their model; 0 without a building",
        f'IF(OR(system_used="water",COUNT(building_ua,building_ua_by_month)=0),0,{GIVEN_OR_MODELLED})',
        total="sum",
    ),
    Step(
        "building_load",
        "Building's loss",
        "GJ",
        3,
        "UA × degree-days × hours × 3600. Hebron eq. 3.1",
        "[building_ua_months]*[monthly_degree_days]*heating_hours_used*3600/joules_per_gj",
        "SPACE_HEAT_LOAD(building_ua_months,monthly_degree_days,heating_hours_used)",
        total="sum",
    ),
    monthly(
        "space_load",
        "The demand if given, or else the building's loss",
        'IF(OR(system_used="water",[space_demand_months]=""),[building_load],[space_demand_months])',
        total="sum",
    ),
)
TOTAL_LOAD = monthly("load", "Water + space", "[monthly_water_load]+[monthly_space_load]", total="sum", result=True)
_TOTAL = (
    TOTAL_LOAD,
    Step(
        "counted_tank_ua",
        "Tank UA",
        "W/K",
        2,
        "If given, in months with a load",
        'IF(OR(tank_ua_used="",[monthly_load]=0),0,tank_ua_used)',
    ),
    Step(
        "tank_inside",
        "Tank",
        "°C",
        1,
        "Given, or else the hot water's",
        'IF(tank_temp="",[hot_temp_months],tank_temp_used)',
    ),
    Step(
        "tank_outside",
        "Around the tank",
        "°C",
        1,
        "Given, or else the outdoor air",
        'IF(tank_room_temp="",[air_temp_months],tank_room_temp_used)',
    ),
    monthly(
        "tank_loss",
        "UA (T_tank − T_room) Δt. Hebron eq. 3.6",
        "[counted_tank_ua]*MAX([tank_inside]-[tank_outside],0)*[days_in_month]*seconds_per_day/joules_per_gj",
        "TANK_HEAT_LOSS(counted_tank_ua,tank_inside,tank_outside,month_number)",
        total="sum",
    ),
    Step(
        "chart_load",
        "Load that X and Y see",
        "GJ",
        3,
        "Load + tank loss",
        "[monthly_load]+[monthly_tank_loss]",
        total="sum",
    ),
)


def draw_load_chart(page: Page) -> None:
    at = page.book.addresses
    series = [
        charts.bars(label, at["month_name"], at[f"monthly_{key}_load"], colour)
        for label, key, colour in (("Hot water", "water", NAVY), ("Space heating", "space", SUN))
    ]
    x, y = charts.axis("Month"), charts.axis("GJ", grid=True)
    charts.place(page, [charts.chart(page, "column stacked", "Heating load by month", series, x, y)], across=1)


def draw_loads(page: Page, add_in: bool) -> None:
    page.heading("Loads", "The heat that is needed in each month.")
    if not add_in:
        figures(page, "The year's temperatures", _CLIMATE)
    table(page, "Hot water", "Month", SHORT_NAMES, [*only_plain([_MEAN_DAY], add_in), *WATER], add_in)
    table(page, "Space heating", "Month", SHORT_NAMES, [*only_plain(_ERBS, add_in), *_SPACE], add_in)
    table(page, "Total", "Month", SHORT_NAMES, _TOTAL, add_in)
    draw_load_chart(page)
