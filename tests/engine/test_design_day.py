from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from xlfchart.engine.design_day import DesignDay, half_sine

AUGUST = DesignDay(722, 14, 39.36, 37.73, 102, 0.75, 5.247, 3000, 10000, 0.88, 3, 500, 0.0065, 0.1)
DAYS = [
    AUGUST,
    replace(AUGUST, storage_volume=150),
    replace(AUGUST, water_use=400, day_length=8.5, air_temp=5, mains_temp=8),
]


def integrated(day, start, hours, hot=60):
    """The paper's balances of pump, collector and tank, without its K constants. Also auxiliary and surplus MJ."""
    loop, draw = day.collector_flow * day.area * 4190, day.water_use / 86400 * 4190

    def rates(t, state):
        tank = state[0]
        watts = -(1 + day.night_loss) * draw * (tank - day.mains_temp)
        if t % 24 < day.day_length:
            inlet = tank + day.approach + day.pump_power / loop
            sun = day.noon_irradiance * np.sin(np.pi * (t % 24) / day.day_length)
            outlet = inlet + day.area * (day.frta * sun - day.frul * (inlet - day.air_temp)) / loop
            watts = day.hx_efficiency * loop * (outlet - tank - day.approach) - draw * (tank - day.mains_temp)
        return 3600 * np.array(
            [watts / (day.storage_volume * 4190), draw * max(hot - tank, 0) / 1e6, draw * max(tank - hot, 0) / 1e6]
        )

    return solve_ivp(rates, (0, hours[-1]), [start, 0, 0], t_eval=hours, rtol=1e-9, atol=1e-9, max_step=0.25).y


def test_baghdad_on_21_august():
    assert (AUGUST.k12, AUGUST.k15) == pytest.approx((0.274, 0.153), abs=5e-4)
    assert AUGUST.k13 / AUGUST.k12 == pytest.approx(37.43, abs=0.01)
    assert AUGUST.energy(60, 37.73).peak_temp == pytest.approx(78, abs=0.5)
    assert half_sine(np.array([0, 7, 20, 31]), 722, 14) == pytest.approx([0, 722, 0, 722])


@pytest.mark.parametrize("day", DAYS)
def test_the_closed_form_equals_numerical_integration_over_three_days(day):
    hours = np.arange(0, 72.5, 0.5)
    temperature, auxiliary, surplus = integrated(day, 20.0, hours)
    assert day.tank_temp(hours, 20.0) == pytest.approx(temperature, abs=1e-4)
    energy = day.energy(60, 20.0)
    assert (energy.auxiliary, energy.surplus) == pytest.approx((auxiliary[48], surplus[48]), rel=1e-4, abs=1e-3)


@pytest.mark.parametrize("day", DAYS)
def test_the_steady_cycle_repeats(day):
    start = float(day.steady_start)
    assert integrated(day, start, [0, 24])[0, 1] == pytest.approx(start, abs=1e-4)
    assert day.tank_temp(24 * 300 + 5, 0.0) == pytest.approx(day.tank_temp(5))
