"""Sweeps, start-up and the cost of one call."""

import numpy as np

from tests.benchmarks.timing import best_times, big_sweep, ms, peak_megabytes, python
from xlfchart import udfs
from xlfchart.engine.fchart import solar_fraction


def measure(_):
    x, y = np.random.default_rng(0).uniform(0, (18, 3), (100_000, 12, 2)).transpose(2, 0, 1).copy()
    bare, swept = best_times(lambda: 1.029 * y - 0.065 * x - 0.245 * y**2 + 0.0018 * x**2 + 0.0215 * y**3, big_sweep)
    yield "100,000 priced designs, over numpy's bare f polynomial", "≤ 5", f"{swept / bare:.1f}", ms(swept, bare)
    # Ten small sweeps take about as long as the large one, so a shared machine's quiet moments favour neither.
    ten_small, large = best_times(lambda: [len(big_sweep()) for _ in range(10)], lambda: big_sweep(1000))
    yield "1,000,000 designs, over 100,000", "≤ 12", f"{10 * large / ten_small:.1f}", ms(large, ten_small / 10)
    memory = peak_megabytes("from tests.benchmarks.timing import big_sweep; big_sweep(1000)")
    yield "Peak memory of that process", "< 500 MB", f"{memory:.0f} MB", ""

    ours, alone = best_times(
        lambda: python("import xlfchart.udfs as u; u.FCHART_F(3, 1)"), lambda: python("import xlwings"), rounds=15
    )
    yield "Import and first call, over importing xlwings", "≤ 1.3", f"{ours / alone:.2f}", ms(ours, alone)

    layer, engine = best_times(
        lambda: [udfs.FCHART_F([[3.0]], [[1.0]]) for _ in range(1000)],
        lambda: [solar_fraction(3.0, 1.0) for _ in range(1000)],
    )
    yield (
        "A scalar `FCHART_F`, over the engine's function",
        "≤ 20",
        f"{layer / engine:.1f}",
        ms(layer / 1000, engine / 1000),
    )
