"""A window that runs in a thread, a client for it, and a design to open in it."""

import http.client
import json
import os
import shutil
import threading
import time
from contextlib import closing, contextmanager
from urllib.parse import urlsplit

from landxml_parts import invert, network, pipe, struct

from checker.window.launch import Window

NAMES = ("chromium", "chromium-browser", "google-chrome", "chrome")
BROWSER = os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, NAMES)), None)
OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]


def landxml(middle=12, units=False):
    """Three pipes in a line, of 18 in but for the `middle` one, which is too small at 12."""
    structs = "\n".join(
        struct(
            f"MH{at}",
            f"<Center>{1000 + 40 * (at % 2)} {1000 + 200 * at}</Center>"
            + invert(102 - at, "in", f"P{at - 1}") * (at > 1)
            + invert(102 - at, "out", f"P{at}") * (at < 4),
            f'elevRim="{110 - at}"',
        )
        for at in range(1, 5)
    )
    pipes = "\n".join(
        pipe(
            f'<CircPipe diameter="{size}" mannings="0.013"/>',
            'length="204"',
            f"P{at}",
            f"MH{at}",
            f"MH{at + 1}",
        )
        for at, size in enumerate((18, middle, 18), 1)
    )
    stated = '<Units><Imperial linearUnit="foot" diameterUnit="inch"/></Units>' * units
    return f"<LandXML>{stated}<PipeNetworks>{network(pipes, structs)}</PipeNetworks></LandXML>"


class Client:
    def __init__(self, window):
        self.window, self.address = window, urlsplit(window.address)
        self.token = self.address.query.removeprefix("token=")

    def send(self, path, body=b"", method="POST", **headers):
        """Gives the response, with its `content`. A header of None is left out."""
        headers = {"X-Token": self.token} | {k.replace("_", "-"): x for k, x in headers.items()}
        with closing(http.client.HTTPConnection(self.address.netloc, timeout=120)) as connection:
            connection.request(method, path, body, {k: x for k, x in headers.items() if x})
            response = connection.getresponse()
            response.content = response.read()
        return response

    def call(self, action, status=200, **values):
        response = self.send(f"/api/{action}", json.dumps(values))
        assert response.status == status, response.content
        return json.loads(response.content)

    def until(self, reached):
        state, deadline = self.call("state"), time.monotonic() + 120
        while not reached(state):
            assert time.monotonic() < deadline, state
            state = self.call("state", after=state["serial"])
        return state

    def settled(self):
        return self.until(lambda state: state["phase"] in ("ready", "problems"))

    def open(self, *paths):
        self.call("open_paths", paths=list(map(str, paths)))
        return self.settled()

    def answer(self, **answers):
        job = self.call("state")["job"]
        self.call("answer", job=job["number"], answers=job["answers"] | answers)
        return self.settled()

    def download(self, offer):
        return self.send(f"/download/{offer['download']}", method="GET").content


@contextmanager
def running(*paths):
    window = Window(paths)
    thread = threading.Thread(target=window.stay_open)
    thread.start()
    try:
        yield Client(window)
    finally:
        window.should_exit = True
        thread.join()


def drop(page, *paths):
    """As from the desktop, so that the browser has handles to the files."""
    protocol = page.context.new_cdp_session(page)
    data = {"items": [], "files": list(map(str, paths)), "dragOperationsMask": 1}
    for step in ("dragEnter", "dragOver", "drop"):
        protocol.send("Input.dispatchDragEvent", {"type": step, "x": 400, "y": 300, "data": data})
