"""What was written into the extension when it was built: our Python, a time-out and the functions' names."""

import json
from pathlib import Path

SETTINGS = json.loads(Path(__file__).with_name("settings.json").read_text(encoding="utf-8"))
