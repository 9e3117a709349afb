"""Fetching a point's climatology from NASA POWER. Nothing else in the package uses the network."""

import http.client
import json
import os
import time
import urllib.error
import urllib.parse
import urllib.request

from xlfchart.climate.formats import power
from xlfchart.climate.monthly import Climate
from xlfchart.engine.errors import InputError
from xlfchart.files.text import MEGABYTE

POWER_URL = "https://power.larc.nasa.gov/api/temporal/climatology/point"
URL_VARIABLE = "XLFCHART_POWER_URL"
_INSTEAD = "Try again later, or download the climatology from power.larc.nasa.gov and import the file."


def download_climate(latitude: float, longitude: float, timeout: float = 30.0) -> Climate:
    """The monthly means at a point, north and east positive. XLFCHART_POWER_URL names a mirror."""
    if not (-90 <= latitude <= 90 and -180 <= longitude <= 180):
        raise InputError("latitude must be from -90 to 90 and longitude from -180 to 180, north and east positive.")
    query = {
        "parameters": ",".join(power.PARAMETERS),
        "community": "RE",
        "latitude": f"{latitude:.4f}",
        "longitude": f"{longitude:.4f}",
        "format": "JSON",
    }
    url = f"{os.environ.get(URL_VARIABLE, POWER_URL)}?{urllib.parse.urlencode(query, safe=',')}"
    try:
        body = _fetch(url, timeout)
    except urllib.error.HTTPError as error:
        raise InputError(f"NASA POWER refused the request (HTTP {error.code}{_reason(error)}). {_INSTEAD}") from None
    except (OSError, http.client.HTTPException) as error:
        cause = getattr(error, "reason", error)
        if isinstance(cause, TimeoutError):
            raise InputError(f"NASA POWER did not answer within {timeout:g} s. {_INSTEAD}") from None
        raise InputError(f"NASA POWER cannot be reached ({cause}). Check the connection. {_INSTEAD}") from None
    text = body.decode(errors="replace")
    if len(body) > MEGABYTE or not power.recognises(text):
        raise InputError(f"The reply is not NASA POWER's climatology; a proxy may have answered. {_INSTEAD}")
    return power.read(text, f"Climatology at {latitude:g}, {longitude:g}")


def _fetch(url: str, timeout: float) -> bytes:
    deadline, body = time.monotonic() + timeout, b""
    with urllib.request.urlopen(url, timeout=timeout) as reply:
        while len(body) <= MEGABYTE and (piece := reply.read1(65536)):
            body += piece
            if time.monotonic() > deadline:
                raise TimeoutError
    return body


def _reason(error: urllib.error.HTTPError) -> str:
    try:
        with error:
            content = json.loads(error.read(65536))
        return f": {str((content.get('messages') or content['detail'])[0])[:200]}"
    except (OSError, ValueError, LookupError, AttributeError, TypeError):
        return ""
