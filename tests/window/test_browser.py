"""The window in headless Chromium."""

from pathlib import Path

import pytest
from windows import BROWSER, OFFLINE, drop, landxml

from checker import read_site

playwright = pytest.importorskip("playwright.sync_api")
pytestmark = pytest.mark.skipif(not BROWSER, reason="needs Chromium")
expect = playwright.expect
expect.set_options(timeout=60_000)


@pytest.fixture(scope="module")
def browser():
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=BROWSER, args=OFFLINE)


@pytest.fixture
def page(browser, client):
    """It must raise no error, and ask nothing of any other address."""
    client.call("shut")
    page, faults = browser.new_page(), []
    page.set_default_timeout(60_000)
    page.on("pageerror", lambda error: faults.append(error))
    page.on("request", lambda x: client.address.netloc in x.url or faults.append(x.url))
    page.goto(client.window.address)
    page.wait_for_selector(".example")
    yield page
    assert not page.text_content("#alert-text")
    page.close()
    assert not faults


def downloaded(page, selector):
    with page.expect_download() as download:
        page.click(selector)
    return Path(download.value.path()).read_bytes()


def test_the_whole_path(page, write, tmp_path):
    export = write("tract.xml", landxml())
    drop(page, export)
    expect(page.locator(".question")).to_contain_text("does not state its units")
    page.click("text=US: feet")
    expect(page.locator("#verdict")).to_have_text("Incomplete")
    page.click("#tab-gaps")
    page.get_by_label("MH1").fill("6")
    page.click("text=Set these")
    expect(page.locator("#verdict")).to_have_text("Fail")

    # By Manning, 12 in at 0.49 % carries 2.49 cfs, 15 in 4.52 and 18 in 7.35.
    page.click("#tab-findings")
    page.click("#list .violation:has-text('2.49 cfs')")
    for drawing in ("#plan", "#profile"):
        expect(page.locator(f"{drawing} .halo")).to_have_attribute("data-id", "P2")
    page.locator("#plan [data-id=MH3] text").click(force=True)
    expect(page.locator("#profile .halo")).to_have_attribute("data-id", "MH3")
    expect(page.locator("#list .selected")).to_have_count(0)

    page.click("#tab-redesign")
    page.click("#run-redesign")
    expect(page.locator(".sides .badge")).to_have_text(["Fail", "Pass"])
    (revised := tmp_path / "revised.xml").write_bytes(downloaded(page, "text=A copy of your file"))
    assert [pipe.diameter for pipe in read_site(revised, units="us").pipes] == [1.5] * 3
    assert downloaded(page, "#download").startswith(b"%PDF")
    assert export.read_text() == landxml()

    export.write_text(landxml(middle=15))
    expect(page.locator("#revision")).to_contain_text("Run it again")
    page.click("#tab-findings")
    expect(page.locator("#list .violation:has-text('4.52 cfs') .mark")).to_have_text("Changed")


def test_a_waiver_keeps_to_its_utility_and_a_lost_file_has_no_verdict(page, write):
    site = write(
        "site.yaml",
        """
        system: sanitary
        units: us
        ruleset: atlanta
        pipes: [{id: P, from: A, to: B, diameter: 8, length: 200, invert_up: 102, invert_down: 100}]
        utilities:
          - {id: W1, kind: water, crosses: P, at: 50, invert: 102.5, diameter: 8}
          - {id: W2, kind: water, crosses: P, at: 150, invert: 101.6, diameter: 8}
        """,
    )
    drop(page, site)
    page.click("#list .head:has-text('W1')")
    page.click("#list .more:visible button")
    page.fill("#reason", "Sleeved")
    page.click("text=Add the waiver")
    expect(page.locator("#list .waived .message")).to_contain_text(["W1"])
    expect(page.locator("#list .advisory:has-text('W2')")).to_have_count(1)
    site.unlink()
    expect(page.locator("#verdict")).to_have_text("Out of date")


def test_it_works_by_keyboard_and_text_stays_text(page, write):
    markup = "<img src=x onerror=alert(1)>"
    text = landxml(units=True).replace('"P2"', f'"{markup.replace("<", "&lt;")}"')
    write("net.xml", text)
    site = write("site.yaml", f"name: {markup}\nnetwork: net.xml\nloads: [{{node: MH1, flow: 6}}]")

    def tab_to(selector):
        for _ in range(40):
            if page.evaluate("x => document.activeElement.matches(x)", selector):
                return
            page.keyboard.press("Tab")
        pytest.fail(f"The Tab key does not reach {selector}.")

    def enter(words):
        page.keyboard.insert_text(words)
        page.keyboard.press("Enter")

    tab_to("#path")
    enter(str(site))
    expect(page.locator("#verdict")).to_have_text("Fail")
    tab_to("#by-outcome")
    page.keyboard.press("ArrowDown")
    expect(page.locator("#list li")).to_have_count(1)
    tab_to("#list .head")
    page.keyboard.press("Enter")
    expect(page.locator("#selection h2")).to_contain_text(markup)
    tab_to("#list .more button")
    page.keyboard.press("Enter")
    page.keyboard.insert_text(markup)
    tab_to("#approval")
    enter("Letter 12")
    expect(page.locator("#verdict")).to_have_text("Pass")
    expect(page.locator("#list .waived")).to_contain_text(f"Waived: {markup}")
    page.wait_for_selector("#plan svg")
    tab_to("#plan .frame")
    page.keyboard.press("n")
    expect(page.locator("#selection h2")).not_to_contain_text(markup)
    expect(page.locator("main img")).to_have_count(0)
