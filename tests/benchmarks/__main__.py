"""Speed, as ratios within one run: python -m tests.benchmarks"""

import tempfile
from pathlib import Path

from tests.benchmarks import engine, hosts, weather

with tempfile.TemporaryDirectory() as folder:
    print("| Measure | Target | Result | Times |\n| --- | --- | --- | --- |")
    for module in (engine, hosts, weather):
        for row in module.measure(Path(folder)):
            print(f"| {' | '.join(row)} |", flush=True)
