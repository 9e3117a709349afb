"""What a table's column holds, and in which unit, from its header as a person wrote it."""

import re
import unicodedata
from collections.abc import Mapping

from xlfchart.engine.units import RADIATION, UNITS, match_unit

# The first pattern that matches wins; None marks a look-alike that is not wanted.
_MEANINGS = tuple(
    (re.compile(pattern), key)
    for pattern, key in (
        (r"\b(dni|direct|beam|clear|clearness|clrsky|extraterrestrial|h0|ho|max|min|maximum|minimum)\b", None),
        (r"\b(dew|wet|soil|ground|earth|fraction|ratio|hours|cooling|cdd|high|low|tank|hot)\b", None),
        (r"\b(diffuse|diffus|diff|dhi|hd)\b", "diffuse_radiation"),
        (r"\b(tilted|inclined|poa|ht|h t)\b", "tilted_radiation"),
        (r"radiation|irradia|insolation|strahlung|\b(ghi|global|solar|sw dwn)\b|^h$", "radiation"),
        (r"degree days?|\b(hdd|dd)\b", "degree_days"),
        (r"\b(mains|cold water|feed water|water temp\w*)\b", "mains_temp"),
        (r"temp|\b(t2m|tdry|ambient|dry bulb|tamb)\b|^(t|ta|t a|tair|air)$", "air_temp"),
    )
)


def as_key(label: object) -> str:
    """'Air temp' and 'AIR-TEMP' as air_temp."""
    return re.sub(r"[\s_-]+", "_", unicodedata.normalize("NFKC", str(label)).strip(" \t\u00a0\ufeff\u200b:")).lower()


def radiation_unit_without_period(text: str) -> str | None:
    """'kWh/m²' for a text that means that, or just kWh, but says neither per day nor per month."""
    unit = match_unit(RADIATION, f"{text}/day") or match_unit(RADIATION, f"{text}/m2/day")
    return unit.name.removesuffix("/day") if unit else None


def is_unit(text: str) -> bool:
    if not re.search("[A-Za-z]", text):
        return True
    return bool(radiation_unit_without_period(text) or any(match_unit(base, text) for base in UNITS))


def split_header(header: str) -> tuple[str, str]:
    """A header's name and its unit, which is in brackets or at the end."""
    text = " ".join(header.split())[:120]
    if found := re.fullmatch(r"(.+?)\s*[(\[]([^()\[\]]*(?:\([^()]*\))?[^()\[\]]*)[)\]]", text):
        return found[1], found[2]
    for gap in re.finditer(r"(?: in |[ ,_/]+|(?=°))", text):
        name, tail = text[: gap.start()], text[gap.end() :]
        if name and re.search("[A-Za-z]", tail) and is_unit(tail) and as_key(tail) not in ("degree_days", "days"):
            return name, tail
    return text, ""


def identify(header: str, known: Mapping[str, str]) -> tuple[str | None, str]:
    """The key among `known` that a header stands for, if any, and the unit that it states."""
    if as_key(header) in known:
        return as_key(header), ""
    name, unit = split_header(header)
    if as_key(name) in known:
        return as_key(name), unit
    words = re.sub(r"[\W_]+", " ", name.lower()).strip()
    key = next((key for pattern, key in _MEANINGS if pattern.search(words)), None)
    if re.search(r"\b(max|min|maximum|minimum)\b", unit.lower()):
        key = None
    return (key if key in known else None), unit
