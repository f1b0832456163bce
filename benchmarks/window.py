"""Times the window in headless Chromium: from a save to its findings, and at 10,000 pipes."""

import statistics
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
sys.path[:0] = [str(ROOT), str(ROOT / "tests")]

from generated import sewer_csv, storm_yaml, tree  # noqa: E402
from playwright.sync_api import Page, sync_playwright  # noqa: E402
from windows import BROWSER, OFFLINE, drop, running  # noqa: E402

from checker import read_site  # noqa: E402
from checker.writers.workbook import write_workbook  # noqa: E402

SAVES = 9
_IDLE = "app.state.phase === 'ready' && !app.state.seeking"


def until(page: Page, condition: str, start: float) -> float:
    page.wait_for_function(f"() => {condition}", polling=10, timeout=120_000)
    return time.perf_counter() - start


def opened(page: Page, path: Path, ruleset: str, dropped: bool = False) -> float:
    """Gives the time from picking the agency to its findings."""
    page.evaluate("call('shut')")
    page.wait_for_selector("#drop")
    if dropped:
        drop(page, path)
    else:
        page.fill("#path", str(path))
        page.keyboard.press("Enter")
    until(page, _IDLE, 0)
    start = time.perf_counter()
    page.select_option("#agency", ruleset)
    return until(page, f"app.view.rulesets.some(x => x.id === '{ruleset}')", start)


def saves(page: Page, path: Path) -> str:
    content, times = path.read_bytes(), []
    for _ in range(SAVES):
        until(page, _IDLE, 0)
        time.sleep(0.5)
        version, start = page.evaluate("app.view.version"), time.perf_counter()
        path.write_bytes(content)
        times.append(until(page, f"app.view.version > {version}", start))
    return f"median {statistics.median(times):.2f} s, longest {max(times):.2f} s"


def main(folder: Path, page: Page) -> None:
    storm, table, book = (folder / name for name in ("storm.yaml", "sewer.csv", "job.xlsx"))
    storm.write_text("\n".join(storm_yaml(tree(50, 0.005))))
    table.write_text("\n".join(sewer_csv(tree(50, 0.002), failing=True)))
    book.write_bytes(write_workbook(read_site(table, system="sanitary"), None))
    for path, ruleset, dropped in (
        (storm, "lacfcd", False),
        (book, "emwd", False),
        (table, "emwd", True),
    ):
        opened(page, path, ruleset, dropped)
        print(f"50 pipes, {path.name}{', dropped' * dropped}, {ruleset}: {saves(page, path)}")

    city = folder / "city.csv"
    city.write_text("\n".join(sewer_csv(tree(10_000, 0.002), failing=True)))
    taken = opened(page, city, "emwd")
    print(f"10,000 pipes, {page.inner_text('#tab-findings b')} findings: {taken:.1f} s")
    until(page, _IDLE, 0)
    time.sleep(5)  # for the plan
    start = time.perf_counter()
    page.select_option("#by-outcome", "advisory")
    print(f"  a filter: {until(page, 'listing.shown.length < listing.all.length', start):.2f} s")
    start = time.perf_counter()
    page.click("#list .head >> nth=3")
    shown = "document.querySelector('#selection dl')"
    print(f"  a finding's profile: {until(page, shown, start):.2f} s")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch, running() as client, sync_playwright() as driver:
        tab = driver.chromium.launch(executable_path=BROWSER, args=OFFLINE).new_page()
        tab.goto(client.window.address)
        main(Path(scratch), tab)
