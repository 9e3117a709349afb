"""Every combination of some inputs' values."""

import math
from collections.abc import Mapping, Sequence, Sized
from typing import TYPE_CHECKING, Any

import numpy as np

from xlfchart.design.evaluation import evaluate
from xlfchart.design.model import Design, keyed
from xlfchart.design.outputs import headline_results
from xlfchart.design.schema import Input
from xlfchart.design.variants import Progress, evaluate_variants, on_grid, variable, with_values
from xlfchart.engine.arrays import Array
from xlfchart.engine.errors import InputError

if TYPE_CHECKING:
    import pandas as pd

MAX_DESIGNS = 2_000_000
MAX_SHEET_DESIGNS = 50_000


def check_size(count: int, limit: int = MAX_DESIGNS) -> None:
    if count > limit:
        where = "in a sheet" if limit == MAX_SHEET_DESIGNS else "in memory"
        raise InputError(f"The study has {count:,} designs; the limit {where} is {limit:,}. Use fewer values.")


def axis(item: Input, values: Any) -> Array:
    """Checked values in the base unit. Text may state its unit."""
    array = np.atleast_1d(np.asarray(values, dtype=None if isinstance(values, np.ndarray | range) else object))
    if array.dtype.kind not in "fiu":
        array = np.array([unit.to_base(number) for number, unit in map(item.quantity, array.ravel())])
    if not array.size:
        raise InputError(f"{item.key} has no values to try. Give at least one.", unreadable=True)
    array = array.astype(float).ravel()
    item.check(array)
    return array


def sweep_columns(
    design: Design,
    values: Mapping[str, Any],
    results: Sequence[str] | None = None,
    limit: int = MAX_DESIGNS,
    progress: Progress | None = None,
) -> dict[str, Array]:
    """The varied inputs and the results, a row for each combination; the last key changes fastest."""
    if not values:
        raise InputError("A sweep needs an input to vary, such as area.", unreadable=True)
    check_size(
        math.prod(
            len(v) if isinstance(v, Sized) and np.iterable(v) and not isinstance(v, str) else 1 for v in values.values()
        ),
        limit,
    )
    grid = on_grid({key: axis(variable(key), each) for key, each in keyed(values).items()})
    shape = np.broadcast_shapes(*(array.shape for array in grid.values()))
    check_size(math.prod(shape), limit)
    found = evaluate_variants(design, grid, results or headline_results(design.priced), progress)
    return {key: np.broadcast_to(array, shape).ravel() for key, array in (grid | found).items()}


def cautions_at_the_ends(design: Design, values: Mapping[str, Array]) -> list[str]:
    """The warnings for the design with every varied input at its lowest, and at its highest."""
    ends = ({key: float(pick(each)) for key, each in keyed(values).items()} for pick in (np.min, np.max))
    found = {
        warning: ", ".join(f"{key} {value:.4g}" for key, value in end.items())
        for end in ends
        for warning in evaluate(with_values(design, end)).warnings
    }
    return [f"At {where}: {warning}" for warning, where in found.items()]


def sweep(design: Design, *, results: Sequence[str] | None = None, **values: Any) -> "pd.DataFrame":
    """A row for each combination of `values`, such as area=[2, 4], tilt=[30, 45].

    `results` names the annual figures wanted; one that does not exist for a design is NaN.
    """
    import pandas as pd

    wanted = [results] if isinstance(results, str) else results
    columns = sweep_columns(design, values, wanted)
    return pd.DataFrame({key: np.require(column, requirements="W") for key, column in columns.items()}, copy=False)
