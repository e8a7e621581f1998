"""Uses explorer pages with the network blocked: CHROMIUM FOLDER_OF_PAGES FOLDER_FOR_SCREENSHOTS."""

import csv
import re
import sys
from itertools import pairwise
from pathlib import Path

from playwright.sync_api import expect, sync_playwright

chromium, folder, screenshots = sys.argv[1], Path(sys.argv[2]), Path(sys.argv[3])
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
MARKUP = "</script><img src=x onerror=document.title='ran'><!--"
with (folder / "drone.csv").open() as file:
    DESIGNS = [row for row in csv.DictReader(file) if row["status"] == "ok"]
FEASIBLE = [row for row in DESIGNS if row["feasible"] == "true"]


def visit(page, name):
    page.goto((folder / f"{name}.html").as_uri())
    expect(page.get_by_role("status")).to_contain_text("selected")


def shoot(page, name):
    page.screenshot(path=screenshots / f"explorer-{name}.png", full_page=True)


def expect_selected(page, count):
    expect(page.get_by_role("status")).to_have_text(re.compile(f"^{count} of "))


def pixel(page, x, y):
    """Returns where the front's chart shows a pair of values."""
    return page.locator(".front-chart").evaluate(
        """(box, point) => {
          const [x, y] = tpbECharts.getInstanceByDom(box).convertToPixel("grid", point);
          return [x + box.getBoundingClientRect().x, y + box.getBoundingClientRect().y];
        }""",
        [x, y],
    )


def drag(page, start, end):
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end, steps=4)
    page.mouse.up()


def edge(name, low, high):
    """Returns a value far from any design's, since the mouse moves in whole pixels."""
    values = sorted([low, high, *(v for row in DESIGNS if low < (v := float(row[name])) < high)])
    return sum(max(pairwise(values), key=lambda pair: pair[1] - pair[0])) / 2


def hover_and_compare(page):
    visit(page, "drone")
    page.get_by_label("Zoom to the front").uncheck()
    page.locator("select.y").select_option(label="diameter (cm)")
    dear = sorted(FEASIBLE, key=lambda row: -float(row["cost"]))[2:4]
    for row in dear:
        page.mouse.move(*pixel(page, float(row["cost"]), float(row["diameter"])))
        expect(page.locator(".tip")).to_contain_text(f"Evaluation {row['number']} ")
        expect(page.locator(".tip")).to_contain_text(f"{float(row['cost']):.5g} EUR")
        expect(page.locator(".tip")).to_contain_text(row["frame"])
        page.mouse.down()
        page.mouse.up()
    for row in dear:
        expect(page.locator(".comparison")).to_contain_text(f"Evaluation {row['number']} ")
    shoot(page, "compared")


def brush(page):
    visit(page, "drone")
    page.get_by_label("Zoom to the front").uncheck()
    page.locator("select.y").select_option(label="diameter (cm)")
    left, right, low = edge("cost", 350, 450), edge("cost", 750, 850), edge("diameter", 32, 38)
    drag(page, pixel(page, left, low), pixel(page, right, 61))
    inside = [r for r in DESIGNS if left < float(r["cost"]) < right and float(r["diameter"]) > low]
    expect_selected(page, len(inside))
    expect(page.locator(".designs tbody tr")).to_have_count(len(inside))

    # The last axis is the frame, and its middle label is aluminium.
    box = page.locator(".parallel-chart").bounding_box()
    x, middle = box["x"] + box["width"] - 92, box["y"] + (32 + box["height"] - 14) / 2
    drag(page, (x, middle - 30), (x, middle + 30))
    expect_selected(page, sum(row["frame"] == "aluminium" for row in inside))
    shoot(page, "brushed")
    page.get_by_role("button", name="Reset").click()
    expect_selected(page, 90)

    page.get_by_role("button", name="cost (EUR)").click()
    rows = page.locator(".designs tbody tr")
    expect(rows.first).to_contain_text(f"{min(float(row['cost']) for row in DESIGNS):.5g}")
    rows.nth(1).locator("td").nth(2).drag_to(rows.nth(4).locator("td").nth(2))
    expect_selected(page, 4)


def require_and_save(page):
    visit(page, "drone")
    page.get_by_role("slider", name="cost (EUR) at most").fill("40")
    field = page.get_by_role("spinbutton", name="cost (EUR) at most")
    for limit in (float(field.input_value()), 500):
        if limit == 500:
            field.fill("500")
        expect_selected(page, sum(float(row["cost"]) <= limit for row in DESIGNS))
        cheap = [row for row in FEASIBLE if float(row["cost"]) <= limit]
        best = max(cheap, key=lambda row: float(row["endurance"]))
        expect(page.locator(".best-design")).to_contain_text(f"Evaluation {best['number']} ")
    with page.expect_download() as download:
        page.get_by_role("button", name="Save as CSV").click()
    download.value.save_as(folder / "selection.csv")
    field.fill("0.1")
    expect(page.locator(".best-design")).to_contain_text("No design meets the requirements")


def dark_theme(page):
    visit(page, "noisy")
    expect(page.locator("main")).to_have_css("background-color", "rgb(255, 255, 255)")
    expect(page.locator(".best-design")).to_contain_text(re.compile(r"\([-\d.]+ to [-\d.]+\)"))
    page.emulate_media(color_scheme="dark")
    expect(page.locator("main")).to_have_css("background-color", "rgb(17, 17, 17)")
    shoot(page, "dark")
    page.emulate_media(color_scheme="light")


def text_stays_text(page):
    visit(page, "markup")
    expect(page.get_by_role("heading", level=1)).to_have_text(MARKUP)
    expect(page.locator(".designs")).to_contain_text(f"IllegalStateException: {MARKUP}")
    page.locator(".designs input").first.check()
    expect(page.locator(".comparison")).to_contain_text("<b>%s</b>")
    expect(page.locator("main img")).to_have_count(0)
    assert page.title() == MARKUP
    with page.expect_download() as download:
        page.get_by_role("button", name="Save as CSV").click()
    assert ",'=1+1," in download.value.path().read_text()
    shoot(page, "markup")


def nothing_succeeded(page):
    visit(page, "failed")
    expect(page.locator(".best-design")).to_contain_text("No feasible design")


def picture_for_the_readme(page):
    visit(page, "readme")
    page.get_by_role("spinbutton", name="cost (EUR) at most").fill("690")
    expect(page.locator(".best-design")).to_contain_text("Best that meets")
    clip = {"x": 0, "y": 0, "width": 1000, "height": 958}
    page.screenshot(path=screenshots / "explorer.png", clip=clip)


def large(page):
    """Prints CPU times of the page's main thread, which a busy machine changes least."""
    session = page.context.new_cdp_session(page)
    page.goto("about:blank")
    session.send("Performance.enable", {"timeDomain": "threadTicks"})

    def busy():
        page.evaluate("() => new Promise(r => requestAnimationFrame(() => setTimeout(r)))")
        metrics = session.send("Performance.getMetrics")["metrics"]
        return next(metric["value"] for metric in metrics if metric["name"] == "TaskDuration")

    visit(page, "large")
    opened = busy()
    expect_selected(page, 5000)
    assert page.locator(".designs tbody tr").count() < 200
    before = busy()
    for step in range(100, 200, 10):
        page.get_by_role("slider").first.fill(str(step))
        moved = busy()
    expect(page.get_by_role("status")).not_to_have_text(re.compile("^5000 "))
    print(f"5000 evaluations: {opened:.2f} s to open, {(moved - before) / 10:.2f} s a step")
    shoot(page, "large")


with sync_playwright() as playwright:
    browser = playwright.chromium.launch(executable_path=chromium, args=QUIET)
    tab = browser.new_page(viewport={"width": 1000, "height": 1300}, offline=True)
    tab.set_default_timeout(60_000)
    expect.set_options(timeout=60_000)
    complaints = []
    tab.on("pageerror", lambda error: complaints.append(error.stack))
    tab.on("console", lambda message: message.type == "error" and complaints.append(message.text))
    tab.on("request", lambda sent: sent.url.startswith("http") and complaints.append(sent.url))
    steps = (hover_and_compare, brush, require_and_save, dark_theme, text_stays_text)
    for step in (*steps, nothing_succeeded, picture_for_the_readme, large):
        try:
            step(tab)
        except Exception:
            shoot(tab, "failure")
            raise
        finally:
            assert not complaints, complaints
