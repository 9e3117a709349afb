import os

import pytest

from xlfchart import InputError
from xlfchart.files.csv_files import csv_text
from xlfchart.files.saving import save


def test_a_file_is_replaced_only_when_asked_and_only_whole(tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    save(path := tmp_path / "a", b"old")
    with pytest.raises(InputError, match="already exists"):
        save(path, b"new")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match="No space"):
        save(path, b"new", overwrite=True)
    assert (path.read_bytes(), list(tmp_path.iterdir())) == (b"old", [path])


def test_text_in_a_csv_cannot_become_a_formula():
    assert csv_text([["=1+1", "@x", " -a", -1.5, "", "a,b"]]) == "'=1+1,'@x,' -a,-1.5,,\"a,b\"\n"
