"""Running a test's own function inside a headless Calc."""

import inspect
import tempfile
import textwrap
from pathlib import Path

INSIDE = Path(__file__).with_name("inside_calc.py")


class Calc:
    def __init__(self, office):
        self.office = office

    def run(self, function, *arguments):
        """`function(session, *arguments)` runs in Calc's Python, so it sees nothing of the test's module."""
        call = f"def run(context, desktop, *a):\n    return {function.__name__}(Session(context, desktop), *a)\n"
        with tempfile.TemporaryDirectory() as folder:
            script = Path(folder) / "script.py"
            script.write_text("\n".join([INSIDE.read_text(), textwrap.dedent(inspect.getsource(function)), call]))
            return self.office.run(script, [str(a) if isinstance(a, Path) else a for a in arguments])
