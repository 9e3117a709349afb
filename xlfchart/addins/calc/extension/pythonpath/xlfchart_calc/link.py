"""The pipe to a worker in xlfchart's Python. A worker that dies or hangs is replaced."""

from __future__ import annotations

import contextlib
import json
import os
import queue
import subprocess
import threading
import time
from typing import Any

_CALCS_OWN = ("PYTHONHOME", "PYTHONPATH", "LD_LIBRARY_PATH", "DYLD_LIBRARY_PATH")
_PAUSE = 2.0  # seconds without a new worker after a failure, so that a whole sheet fails quickly


class LinkError(Exception):
    pass


def _relay(process: subprocess.Popen[bytes], requests: queue.SimpleQueue[Any], replies: queue.SimpleQueue[Any]) -> None:
    """Both writing and reading can block, so neither is done on Calc's thread."""
    assert process.stdin and process.stdout
    with contextlib.suppress(OSError), process.stdin, process.stdout:
        for request in iter(requests.get, None):
            process.stdin.write(request)
            process.stdin.flush()
            replies.put(process.stdout.readline())
    replies.put(b"")


class Link:
    def __init__(self, python: str, timeout: float) -> None:
        self._python, self._timeout = python, timeout
        self._process: subprocess.Popen[bytes] | None = None
        self._lock = threading.RLock()
        self._fault, self._paused_until = "", 0.0

    def _start(self) -> None:
        self._process = subprocess.Popen(
            [self._python, "-P", "-m", "xlfchart.addins.calc.worker"],  # -P: not from the current folder
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env={key: value for key, value in os.environ.items() if key not in _CALCS_OWN},
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        self._requests: queue.SimpleQueue[Any] = queue.SimpleQueue()
        self._replies: queue.SimpleQueue[Any] = queue.SimpleQueue()
        threading.Thread(target=_relay, args=(self._process, self._requests, self._replies), daemon=True).start()

    def stop(self) -> None:
        if self._process:
            self._process.kill()
            self._process.wait()
            self._requests.put(None)
            self._process = None

    def _exchange(self, message: dict[str, Any]) -> dict[str, Any]:
        self._requests.put(json.dumps(message).encode() + b"\n")
        return json.loads(self._replies.get(timeout=self._timeout))

    def request(self, message: dict[str, Any], host: Any = None) -> Any:
        """The worker's answer. Until it comes, the worker may call the methods of `host`."""
        with self._lock:
            if time.monotonic() < self._paused_until:
                raise LinkError(self._fault)
            try:
                if self._process is None or self._process.poll() is not None:
                    self.stop()
                    self._start()
                reply = self._exchange(message)
                while "host" in reply:
                    try:
                        answer = {"value": getattr(host, reply["host"])(*reply["arguments"])}
                    except Exception as error:
                        answer = {"fault": str(error) or type(error).__name__}
                    reply = self._exchange(answer)
                return reply["value"]
            except queue.Empty:
                self._fault = f"it did not answer within {self._timeout:g} s."
            except OSError as error:
                self._fault = f"{self._python} cannot be started ({error.strerror})."
            except ValueError:
                self._fault = "it stopped."
            self.stop()
            self._paused_until = time.monotonic() + _PAUSE
            raise LinkError(self._fault)
