"""What a table's column holds, and in which unit, from its header as a person wrote it."""

import re
import unicodedata
from collections.abc import Mapping

from xlfchart.engine.months import without_accents
from xlfchart.engine.units import RADIATION, UNITS, match_unit

_ANYWHERE = "mean average avg monthly daily month day per of the on a in at m media mittel moyenne"
_SUN = "radiation irradiation irradiance insolation solar strahlung radiacion rayonnement radiazione radiacao"
_OF_SUN = f"{_SUN} h global total horizontal surface plane all sky allsky sfc sw"
_TEMP = "temp temperature temperatur temperatura t"

# A header means a key if it has one of the first words, and only words from these lists and _ANYWHERE.
# Any other word may change its meaning, as "direct", "indoor" or "maximum" would.
_WORDS = {
    "diffuse_radiation": ("diffuse diffus diff difusa diffusstrahlung dhi hd diffhor", _OF_SUN),
    "tilted_radiation": ("tilted inclined poa ht gti collector array", f"{_SUN} h global total surface plane"),
    "radiation": (f"{_SUN} h ghi global globhor globalstrahlung dwn", _OF_SUN),
    "degree_days": ("degree hdd dd", "days heating"),
    "mains_temp": ("mains cold feed", f"{_TEMP} water supply"),
    "air_temp": (
        f"{_TEMP} ta tair tamb tmean tavg tdry t2m ambient lufttemperatur",
        "air amb outdoor outside dry bulb drybulb 2m 2",
    ),
}


def as_key(label: object) -> str:
    """'Air temp' and 'AIR-TEMP' as air_temp."""
    return re.sub(r"[\s_-]+", "_", unicodedata.normalize("NFKC", str(label)).strip(" \t\ufeff\u200b:")).lower()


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
    if found := re.fullmatch(r"(.+?)\s*[(\[]([^()\[\]]*(?:\([^()]*\))?[^()\[\]]*)[)\]]([^()\[\]]*)", text):
        name, inside, after = found.groups()
        if is_unit(inside) or not after:
            return name + after, inside
    for gap in re.finditer(r"(?: in |[ ,_/]+|(?=°))", text):
        name, tail = text[: gap.start()], text[gap.end() :]
        if name and re.search("[A-Za-z]", tail) and is_unit(tail) and as_key(tail) not in ("degree_days", "days"):
            return name, tail
    return text, ""


def _meaning(name: str) -> str | None:
    plain = without_accents(name.lower())
    words = set(re.findall(r"[^\W_]+", re.sub(r"\bh_t\b", "ht", plain)))
    for key, (telling, others) in _WORDS.items():
        if words & set(telling.split()) and words <= {*telling.split(), *others.split(), *_ANYWHERE.split()}:
            return key
    return None


def identify(header: str, known: Mapping[str, str]) -> tuple[str | None, str]:
    """The key among `known` that a header stands for, if any, and the unit that it states."""
    if as_key(header) in known:
        return as_key(header), ""
    name, unit = split_header(header)
    if unit and not is_unit(unit) and re.search(r"\b(max|min|maximum|minimum|tilted|direct)\b", unit.lower()):
        return None, unit
    key = as_key(name) if as_key(name) in known else _meaning(name)
    return (key if key in known else None), unit
