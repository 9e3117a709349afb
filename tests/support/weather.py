"""Made-up weather whose monthly means are known, written in each format."""

import json

import numpy as np
import pandas as pd

from xlfchart.engine.months import SHORT_NAMES

LATITUDE, LONGITUDE, ZONE = 20.0, 15.0, 1
PEAK = np.array([600, 650, 700, 750, 800, 820, 810, 780, 720, 680, 620, 580])
TEMPS = np.array([12.0, 14, 17, 20, 23, 26, 28, 27, 24, 20, 16, 13])
_SHAPE = np.array([0] * 7 + [0.2, 0.5, 0.7, 0.9, 1, 1, 0.9, 0.7, 0.5, 0.2] + [0] * 7)
RADIATION = PEAK * _SHAPE.sum() * 3600 / 1e6


def records(years=(2019,), per_hour=1):
    """The temperature swings 4 K each way within a day, and does not vary from day to day."""
    times = pd.DatetimeIndex(
        np.concatenate([pd.date_range(f"{y}-01-01", f"{y}-12-31 23:59", freq=f"{60 // per_hour}min") for y in years])
    )
    ghi = np.round(PEAK[times.month - 1] * _SHAPE[times.hour]).astype(int)
    temp = TEMPS[times.month - 1] + np.where((times.hour >= 8) & (times.hour < 20), 4, -4)
    parts = {part: getattr(times, part) for part in ("year", "month", "day", "hour", "minute")}
    return pd.DataFrame(parts | {"ghi": ghi, "dni": ghi * 8 // 10, "dhi": ghi * 4 // 10, "temp": temp})


def _lines(head, template, frame):
    frame = records() if frame is None else frame
    return "\n".join([*head, *(template.format(r=r, end=r.hour + 1) for r in frame.itertuples())]) + "\n"


def epw(frame=None):
    head = [
        f"LOCATION,Testville,,XX,Made up,0,{LATITUDE},{LONGITUDE},{ZONE},10",
        "COMMENTS 1,",
        "DATA PERIODS,1,1,Data,Sunday,1/1,12/31",
    ]
    return _lines(
        head,
        "{r.year},{r.month},{r.day},{end},{r.minute},?9,{r.temp},5,50,101325,0,0,300,{r.ghi},{r.dni},{r.dhi},0",
        frame,
    )


def tmy3(frame=None, date="{r.month:02}/{r.day:02}/{r.year},{end:02}:00"):
    head = [
        f'1,"TESTVILLE",XX,{ZONE},{LATITUDE},{LONGITUDE},10',
        "Date (MM/DD/YYYY),Time (HH:MM),GHI (W/m^2),GHI source,DNI (W/m^2),DHI (W/m^2),Dry-bulb (C)",
    ]
    return _lines(head, date + ",{r.ghi},1,{r.dni},{r.dhi},{r.temp}", frame)


def tmy2(frame=None):
    frame = (records() if frame is None else frame).assign(temp=lambda f: (f.temp * 10).astype(int))
    row = " 19{r.month:02}{r.day:02}{end:02}00000000{r.ghi:04}?0{r.dni:04}?0{r.dhi:04}?0" + "0" * 32 + "{r.temp:04}A7"
    return _lines([" 12345 SAN TEST VILLE         XX   1 N 20  0 E  15  0    10"], row, frame)


def sam(frame=None):
    head = [
        "Source,Latitude,Longitude,Time Zone,Elevation",
        f"Made up,{LATITUDE},{LONGITUDE},{ZONE},10",
        "Year,Month,Day,Hour,Minute,GHI,DNI,DHI,Temperature",
    ]
    return _lines(head, "{r.year},{r.month},{r.day},{r.hour},{r.minute},{r.ghi},{r.dni},{r.dhi},{r.temp}", frame)


_STAMP = "{r.year}{r.month:02}{r.day:02}:{r.hour:02}00"


def pvgis_csv(frame=None):
    head = [
        f"Latitude (decimal degrees): {LATITUDE}",
        "Longitude (decimal degrees): 0.0",
        "month,year",
        "1,2019",
        "time(UTC),T2m,G(h),Gb(n),Gd(h)",
    ]
    return (
        _lines(head, _STAMP + ",{r.temp},{r.ghi},{r.dni},{r.dhi}", frame)
        + "\nT2m: 2-m air temperature (degree Celsius)\n"
    )


def pvgis_json(frame=None):
    rows = (records() if frame is None else frame).itertuples()
    hours = [{"time(UTC)": _STAMP.format(r=r), "T2m": r.temp, "G(h)": r.ghi, "Gd(h)": r.dhi} for r in rows]
    return json.dumps(
        {"inputs": {"location": {"latitude": LATITUDE, "longitude": 0}}, "outputs": {"tmy_hourly": hours}}
    )


def power_json():
    months = [name.upper() for name in SHORT_NAMES]
    series = {"ALLSKY_SFC_SW_DWN": RADIATION / 3.6, "T2M": TEMPS}
    return json.dumps(
        {
            "geometry": {"coordinates": [LONGITUDE, LATITUDE, 10]},
            "properties": {
                "parameter": {k: dict(zip(months, v.tolist(), strict=True)) | {"ANN": 1} for k, v in series.items()}
            },
            "parameters": {"ALLSKY_SFC_SW_DWN": {"units": "kW-hr/m^2/day"}, "T2M": {"units": "C"}},
        }
    )


def power_csv():
    head = ["-BEGIN HEADER-", "NASA/POWER Monthly", f"Location: Latitude  {LATITUDE}   Longitude {LONGITUDE}"]
    head += ["ALLSKY_SFC_SW_DWN   Irradiance (MJ/m^2/day)", "T2M   Temperature at 2 Meters (C)", "-END HEADER-"]
    head += ["PARAMETER,YEAR,JAN,FEB,MAR,APR,MAY,JUN,JUL,AUG,SEP,OCT,NOV,DEC,ANN"]
    series = (("ALLSKY_SFC_SW_DWN", RADIATION), ("T2M", TEMPS))
    rows = [
        f"{k},{year}," + ",".join(f"{x:.4f}" for x in v + shift) + ",1"
        for k, v in series
        for year, shift in ((2019, 1), (2020, -1))
    ]
    return "\n".join([*head, *rows, "T2M,2021" + ",-999" * 13]) + "\n"


def write_epw(path):
    path.write_text(epw())
    return path
