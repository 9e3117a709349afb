"""Steps that are a design's declared results, and so take their labels and units from the declaration."""

from typing import Any

from xlfchart.design.outputs import ANNUAL_OUTPUTS, MONTHLY_OUTPUTS
from xlfchart.sheets.layout.tables import Step

GATED = "IF(inputs_ok,{},NA())"
"""No result stands while an input is wrong."""


def monthly(key: str, equation: str, plain: str = "", call: str = "", **more: Any) -> Step:
    output = MONTHLY_OUTPUTS[key]
    return Step(f"monthly_{key}", output.label, output.unit, output.decimals, equation, plain, call, **more)


def annual(key: str, equation: str, plain: str = "", call: str = "") -> Step:
    output = ANNUAL_OUTPUTS[key]
    return Step(key, output.label, output.unit, output.decimals, equation, plain, call, result=True)
