import json

import numpy as np
import pytest

from tests.support.designs import HEBRON, HOTEL, RIYADH, TRIPOLI, random_design
from tests.support.shared import WEATHER, needs_shared
from xlfchart import evaluate
from xlfchart.engine.economics import life_cycle_savings


@pytest.mark.parametrize("seed", range(60))
def test_properties_of_random_designs(seed):
    design = random_design(seed, polar=seed % 5 == 0)
    result = evaluate(design)
    json.dumps(result.to_dict(), allow_nan=False)
    assert all(0 <= f <= 1 for f in result.monthly["solar_fraction"])
    flows, year = np.array(result.cash_flow["net"]), np.arange(design["years"] + 1)
    assert result.annual["life_cycle_savings"] == pytest.approx((flows / (1 + design["discount_rate"]) ** year).sum())
    if result.annual["irr"] is not None:
        present = flows / (1 + result.annual["irr"]) ** year
        assert abs(present.sum()) < 1e-8 * np.abs(present).sum()
    assert evaluate(design.replace(radiation=[0] * 12)).annual["solar"] == 0


def test_a_month_without_load_adds_nothing():
    result = evaluate(TRIPOLI.replace(water_use=[250] * 6 + [0] * 6))
    assert result.monthly["solar"] == evaluate(TRIPOLI).monthly["solar"][:6] + [0] * 6


def test_tank_loss_lowers_the_fraction_but_is_not_fuel_saved():
    plain, leaky = evaluate(HOTEL), evaluate(HOTEL.replace(tank_ua=20, tank_room_temp=20))
    assert leaky.monthly["tank_loss"][0] == pytest.approx(20 * 40 * 31 * 86400 / 1e9)
    assert leaky.monthly["y"][0] == pytest.approx(
        plain.monthly["y"][0] / (1 + leaky.monthly["tank_loss"][0] / plain.monthly["load"][0])
    )
    assert leaky.annual["conventional_present_cost"] == plain.annual["conventional_present_cost"]
    assert leaky.annual["life_cycle_savings"] < plain.annual["life_cycle_savings"]


def test_a_design_with_one_installation_agrees_with_lcs():
    loan = {"down_payment": 0.2, "loan_rate": 0.05, "loan_years": 25}
    year = evaluate(HOTEL.replace(tank_cost=None, pump_energy=None, **loan)).annual
    expected = life_cycle_savings(
        year["solar_fraction"], year["load"], 0.14 / 0.0036, 38000, 20, 0.07, 0.03, 0.01, *loan.values(), 0.005
    )
    assert year["life_cycle_savings"] == pytest.approx(expected)


def test_hebron_eq_5_21_warranty_and_ageing_in_year_three():
    result = evaluate(
        HEBRON.replace(degradation=0.01, efficiency_loss=0.02, backup_efficiency_loss=0.03, warranty_years=2)
    )
    load, fraction, flow = result.annual["load"], result.annual["solar_fraction"], result.cash_flow
    assert flow["conventional_fuel"][3] == pytest.approx(156 * 1.11**3 * load / 0.98**3)
    assert flow["solar_fuel"][3] == pytest.approx(156 * 1.11**3 * load * (1 - fraction * 0.99**3) / 0.97**3)
    assert flow["solar_upkeep"][:4] == pytest.approx([0, 0, 0, 0.04 * 44800 * 1.15**3])


def test_a_design_in_us_units_equals_its_si_twin():
    """The factors are NIST's, to seven digits."""
    si = HEBRON.replace(tilted_radiation=None, storage_volume=1725)
    us = si.replace(
        area=f"{46 * 10.76391} ft2",
        frul=f"{4.7 / 5.678263} Btu/h·ft²·°F",
        storage_volume=f"{1725 / 3.785412} gallons",
        water_use=f"{240 / 3.785412} gal/day",
        hot_temp="140 °F",
        base_temp="62.6 degF",
        air_temp={"values": [t * 1.8 + 32 for t in si["air_temp"]], "unit": "F"},
        radiation=" ".join(str(h / 0.01135653) for h in si["radiation"]) + " Btu/ft2/day",
        building_ua=[f"{ua / 0.5275280} Btu/hr-F" for ua in si["building_ua"]],
        fuel_price=f"{156 * 0.1055056} per therm",
        collector_cost=f"{300 / 10.76391} /sq ft",
        discount_rate="15%",
    )
    assert evaluate(us).annual == pytest.approx(evaluate(si).annual, rel=2e-6)
    assert us.stated("hot_temp") == (140, "°F")


@pytest.mark.parametrize(
    ("design", "phrase"),
    [
        (HOTEL.replace(azimuth=180), "faces the pole"),
        (HOTEL.replace(azimuth=60, sky_model="liu-jordan"), "overstates"),
        (HOTEL.replace(storage_per_area=20), "storage_per_area of 20 L/m² is outside"),
        (HOTEL.replace(building_ua=300), "Not used by this water system as it is described: building_ua"),
        (HOTEL.replace(loan_rate=0.05), "no loan while the down payment is 100%"),
        (HOTEL.replace(fuel_price=0.14), "If it is per kWh"),
        (HOTEL.replace(radiation=[0] + [20] * 10 + [15]), "radiation is 0 in Jan"),
        (HOTEL.replace(system="liquid"), "set system to water"),
        (HOTEL.replace(collector="evacuated"), "typical values"),
        (HOTEL.replace(area=400), "Off the chart"),
        (HOTEL.replace(radiation=[5] + [20] * 11), "Clearness is outside 0.3 to 0.8 in Jan"),
        (RIYADH.replace(load_hx_ratio=0.2), "load_hx_ratio of 0.2 is outside"),
        (RIYADH.replace(tilt=10), "tilt 10° (30 to 90)"),
        (RIYADH.replace(system="air", air_flow=30), "air_flow of 30"),
        (RIYADH.replace(tilted_radiation=[5.5] * 12), "-72% from the computed"),
    ],
)
def test_warnings(design, phrase):
    assert phrase in " ".join(evaluate(design).warnings)


def test_ordinary_designs_get_no_warnings():
    assert evaluate(HOTEL).warnings == evaluate(RIYADH).warnings == []


@needs_shared
def test_barrow_and_santiago_size_sensibly():
    home = HOTEL.replace(area=5, water_use=200, tilt=45)
    barrow = evaluate(home.replace(weather=str(WEATHER / "barrow_71N_tmy3.epw"))).monthly["solar_fraction"]
    assert [barrow[i] for i in (0, 10, 11)] == [0, 0, 0]
    assert 0.4 < min(barrow[3:7]) <= max(barrow) < 0.9
    south = home.replace(weather=str(WEATHER / "santiago_33S_tmyx.epw"))
    santiago = evaluate(south)
    assert santiago.monthly["solar_fraction"][0] > 0.9 > 0.7 > santiago.monthly["solar_fraction"][5]
    assert santiago.annual["solar"] > 1.5 * evaluate(south.replace(azimuth=180)).annual["solar"]
