"""Starts the installed window by the command given, checks an example in it, and quits."""

import json
import os
import re
import subprocess
import sys
from urllib.request import ProxyHandler, build_opener

fetch = build_opener(ProxyHandler({})).open
no_browser = os.environ | {"BROWSER": "true"}
server = subprocess.Popen(sys.argv[1:], stdout=subprocess.PIPE, text=True, env=no_browser)
try:
    address = server.stdout.readline().strip()
    root, query = address.split("/?")

    def call(action, **values):
        return json.load(fetch(f"{root}/api/{action}?{query}", json.dumps(values).encode(), 60))

    for path in re.findall(r'"(/static/[^"]+)"', fetch(address).read().decode()):
        assert fetch(root + path).read()
    call("open_example", name="cedar-hollow")
    state = call("state")
    while state["phase"] == "checking":
        state = call("state", after=state["serial"])
    assert call("view")["verdict"] == "fail", state
    call("quit")
    assert server.wait(30) == 0
finally:
    server.terminate()
