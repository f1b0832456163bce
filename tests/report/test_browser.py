"""The HTML report in headless Chromium."""

import html
import json
import os
import re
import shutil
import subprocess

import pytest
from helpers import EXAMPLES, example, run

from checker import check, write_reports

NAMES = ("chromium", "chromium-browser", "google-chrome", "chrome")
BROWSER = os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, NAMES)), None)
pytestmark = pytest.mark.skipif(not BROWSER, reason="needs Chromium")


def in_browser(result, folder, script):
    """What a function's body returns, when run on the report."""
    page = folder / "report.html"
    write_reports(result, [page])
    probe = f"<script>document.title = JSON.stringify((() => {{ {script} }})())</script></body>"
    page.write_bytes(page.read_bytes().replace(b"</body>", probe.encode()))
    as_root = hasattr(os, "geteuid") and os.geteuid() == 0  # Chromium's sandbox refuses root
    options = ["--headless", f"--user-data-dir={folder / 'profile'}", *["--no-sandbox"] * as_root]
    command = [BROWSER, *options, "--window-size=1200,900", "--dump-dom", page.as_uri()]
    dom = subprocess.run(command, capture_output=True, timeout=120, check=True).stdout.decode()
    return json.loads(html.unescape(re.search("<title>(.*?)</title>", dom)[1]))


def test_findings_filter_and_sort(tmp_path):
    script = """
        const get = id => document.getElementById(id);
        const seen = () => [...get("list").tBodies[0].rows].filter(row => row.offsetHeight)
            .map(row => row.cells[2].firstChild.textContent);
        get("outcome").value = "violation";
        get("outcome").dispatchEvent(new Event("change"));
        const violations = seen();
        get("list").tHead.rows[0].cells[5].click();
        const slowest = seen()[0];
        get("words").value = "Pipe 21";
        get("words").dispatchEvent(new Event("input"));
        const fetched = performance.getEntriesByType("resource");
        return [violations.length, slowest, seen(), fetched.length];
    """
    result = check(EXAMPLES / "moreno-valley.yaml", "emwd")
    assert in_browser(result, tmp_path, script) == [11, "pipe 11", ["pipe 21"], 0]


@pytest.mark.parametrize("name", ["juan-tabo-assumed-ground", "stadium-road"])
def test_no_labels_collide_and_nothing_overflows(name, tmp_path):
    script = """
        const clashes = [];
        let count = 0;
        for (const svg of document.querySelectorAll("svg")) {
            const labels = [...svg.querySelectorAll("text")]
                .map(item => [item.textContent, item.getBBox()]);
            count += labels.length;
            labels.forEach(([text, a], at) => labels.slice(0, at).forEach(([other, b]) => {
                const across = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x);
                const down = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y);
                if (across > 0.5 && down > 1) clashes.push([text, other]);
            }));
        }
        return [count > 50, clashes, document.documentElement.scrollWidth <= innerWidth];
    """
    assert in_browser(run(example(name), "coa"), tmp_path, script) == [True, [], True]
