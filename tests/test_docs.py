"""The docs' examples run, and their links lead somewhere."""

import re
import shlex
import subprocess
import sys

import pytest

from tests.support.shared import ROOT
from xlfchart import evaluate, load_design


def block(page, language):
    return re.search(rf"```{language}\n(.*?)```", (ROOT / "docs" / page).read_text(encoding="utf-8"), re.DOTALL)[1]


def test_the_python_example(capsys):
    exec(block("python.md", "python"), {})
    assert "life_cycle_savings" in capsys.readouterr().out


def test_the_design_file_example(tmp_path):
    (path := tmp_path / "house.toml").write_text(block("inputs.md", "toml"))
    assert evaluate(load_design(path)).annual["life_cycle_savings"] > 0


def test_the_walk_through(tmp_path):
    commands = block("walk-through.md", "sh").splitlines()
    printed = "".join(
        subprocess.check_output([sys.executable, "-m", *shlex.split(line)], cwd=tmp_path, text=True)
        for line in commands
    )
    assert "area = 65 m²" in printed
    assert "11,625" in printed
    assert (tmp_path / "hotel-audit.xlsx").exists()


@pytest.mark.parametrize("page", [*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")], ids=lambda page: page.name)
def test_links(page):
    for target, anchor in re.findall(r"\]\((?!http)([^)#\s]*)#?([^)\s]*)\)", page.read_text(encoding="utf-8")):
        file = page.parent / target if target else page
        assert file.exists()
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", file.read_text(encoding="utf-8"))
            assert anchor in [re.sub(r"[^\w-]", "", heading.lower().replace(" ", "-")) for heading in headings]
