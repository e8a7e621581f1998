"""Uses explorer pages with the network blocked: CHROMIUM FOLDER_OF_PAGES FOLDER_FOR_SCREENSHOTS."""

import csv
import io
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


def saved(page, button):
    """Returns the file that a button saves, after checking that Excel would read it as UTF-8."""
    with page.expect_download() as download:
        page.get_by_role("button", name=button).click()
    content = download.value.path().read_bytes()
    assert content.startswith(b"\xef\xbb\xbf")
    return content


def rows_of(content):
    return list(csv.DictReader(io.StringIO(content.decode("utf-8-sig"))))


def pixel(page, x, y):
    """Returns where the front's chart shows a pair of values."""
    page.locator(".front-chart").scroll_into_view_if_needed()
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
        shown = float(re.search(r"([\d.]+) EUR", page.locator(".tip").inner_text())[1])
        assert 0 <= shown - float(row["cost"]) < 0.1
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
    expect(page.locator(".designs tr.design")).to_have_count(len(inside))
    legend = "box => tpbECharts.getInstanceByDom(box).getOption().legend[0].data"
    assert "not selected" in page.locator(".front-chart").evaluate(legend)

    # The last axis is the frame, and its middle label is aluminium.
    box = page.locator(".parallel-chart").bounding_box()
    x, middle = box["x"] + box["width"] - 92, box["y"] + (44 + box["height"] - 14) / 2
    drag(page, (x, middle - 30), (x, middle + 30))
    expect_selected(page, sum(row["frame"] == "aluminium" for row in inside))
    shoot(page, "brushed")
    page.get_by_role("button", name="Reset").click()
    expect_selected(page, 90)

    page.get_by_role("button", name="cost (EUR)").click()
    rows = page.locator(".designs tr.design")
    cheapest = min(DESIGNS, key=lambda row: float(row["cost"]))
    expect(rows.first.locator("td").nth(2)).to_have_text(cheapest["number"])


def tick_copy_and_save(page):
    visit(page, "drone")
    answer = page.locator(".best-design").inner_text()
    rows = page.locator(".designs tr.design")
    numbers = [rows.nth(i).locator("td").nth(2).inner_text() for i in range(3)]
    rows.nth(0).locator("td").nth(3).click()
    for i in (1, 2):
        rows.nth(i).get_by_role("checkbox").press("Space")
        expect(page.locator(".comparison")).to_contain_text(f"Evaluation {numbers[i]} ")
        expect(rows.nth(i).get_by_role("checkbox")).to_be_focused()
    page.get_by_label("Tick it").press("Space")
    expect(page.locator(".comparison tr").first.locator("th")).not_to_have_count(5)
    page.keyboard.press("Space")
    expect(page.locator(".comparison tr").first.locator("th")).to_have_count(5)
    assert page.locator(".best-design").inner_text() == answer
    expect_selected(page, 90)
    assert sorted(row["number"] for row in rows_of(saved(page, "Save these"))) == sorted(numbers)
    page.context.grant_permissions(["clipboard-read"])
    page.get_by_role("button", name="Copy").click()
    lines = page.evaluate("navigator.clipboard.readText()").splitlines()
    assert sorted(line.split("\t")[0] for line in lines[1:]) == sorted(numbers)


def require_and_save(page):
    visit(page, "drone")
    expect(page.locator(".introduction")).to_contain_text("sound at most 79 dB")
    knee = page.locator(".best-design b").first.inner_text()
    field = page.get_by_role("spinbutton", name="cost (EUR) at most")
    for typed, limit in (("450,5", 450.5), ("1.000,5", 1000.5), ("500 EUR", 500)):
        field.fill(typed)
        cheap = [row for row in FEASIBLE if float(row["cost"]) <= limit]
        expect_selected(page, len(cheap))
        best = max(cheap, key=lambda row: float(row["endurance"]))
        expect(page.locator(".best-design")).to_contain_text(f"Evaluation {best['number']} ")
    (folder / "selection.csv").write_bytes(saved(page, "Save as CSV"))
    field.fill("1,500")
    expect(page.locator(".requirements")).to_contain_text("Write 1500 or 1.500")
    field.fill("0.1")
    expect(page.locator(".best-design")).to_contain_text("No design meets the requirements")
    page.locator(".goal").select_option(label="endurance")
    page.get_by_role("button", name="Reset").click()
    expect(page.locator(".best-design b").first).to_have_text(knee)
    expect(page.locator(".goal")).to_have_value("-1")
    marks = {row["number"]: row["feasible"] for row in rows_of(saved(page, "Save as CSV"))}
    assert all(marks[row["number"]] == row["feasible"] for row in DESIGNS)


def typing_what_is_shown(page):
    """Every design of the front meets the requirements that are typed from its own row."""
    for name, fields in (
        ("drone", {"cost (EUR) at most": 3, "endurance (min) at least": 4}),
        ("informed", {"gloss at least": 5, "gloss at most": 5}),
    ):
        visit(page, name)
        for cells in page.locator(".designs tr.front").all_inner_texts()[:4]:
            cells = [cell.strip() for cell in cells.split("\t")]
            for label, column in fields.items():
                page.get_by_role("spinbutton", name=label).fill(cells[column])
            settle(page)
            assert cells[2] in page.locator(".designs td:nth-child(3)").all_inner_texts(), cells


def settle(page):
    page.evaluate("() => new Promise(r => requestAnimationFrame(() => requestAnimationFrame(r)))")


def tick_labels(page):
    return page.locator(".front-chart").evaluate(
        """(box) => tpbECharts.getInstanceByDom(box).getModel().getComponent("xAxis")
          .axis.getViewLabels().map((label) => label.formattedLabel).filter(Boolean)"""
    )


def doubt_and_long_labels(page):
    visit(page, "doubtful")
    page.locator(".goal").select_option(label="yield")
    expect(page.locator(".best-design")).to_contain_text("that are surest to be feasible")
    expect(page.locator(".best-design")).to_contain_text("looks better, but the noise")
    page.locator("select.x").select_option(label="ligand")
    names = [text.replace("\n", "") for text in tick_labels(page)]
    assert [name[:6] for name in names] == [f"Tri-{i}-" for i in range(10)], names


def limits_of_objectives(page):
    """The best design in cost keeps the pH within its declared distance from the target."""
    visit(page, "informed")
    expect(page.locator(".beyond")).to_contain_text("beyond the axes")
    page.get_by_label("Zoom to the front").uncheck()
    expect(page.locator(".beyond")).to_have_text("")
    page.locator(".goal").select_option(label="cost")
    expect(page.locator(".evaluated")).to_contain_text("--meet pH=1.5")


def axes(page):
    """Log axes have round ticks, and an infeasible design is drawn beyond its limit."""
    visit(page, "drone")
    page.locator("select.x").select_option(label="switching (kHz)")
    texts = tick_labels(page)
    assert len(texts) > 2 and all(re.fullmatch("[125]0*", text) for text in texts), texts
    sounds = page.locator(".parallel-chart").evaluate(
        """(box) => tpbECharts.getInstanceByDom(box).getOption().series
          .flatMap((series) => series.data.map((line) => line[2]))"""
    )
    assert sum((sound or 0) > 79 for sound in sounds) == len(DESIGNS) - len(FEASIBLE) > 0


def every_kind_of_row(page):
    visit(page, "informed")
    expect(page.get_by_role("status")).to_have_text("33 of 33 selected, and 2 pending")
    expect(page.locator(".designs tr.pending")).to_have_count(2)
    expect(page.locator(".designs tr.failed")).to_have_count(0)
    for text in ("earlier 3", "point 2", "partial", "mixed for"):
        expect(page.locator(".designs")).to_contain_text(text)
    (folder / "informed.csv").write_bytes(saved(page, "Save as CSV"))
    page.get_by_role("spinbutton", name="pH at most this far from 7").fill("0,5")
    expect(page.locator(".evaluated")).to_contain_text("the dye' --evaluated --meet pH=0.5")
    shoot(page, "informed")


def without_scripts(page):
    plain = page.context.browser.new_page(java_script_enabled=False, offline=True)
    plain.goto((folder / "drone.html").as_uri())
    visit(page, "drone")
    knee = page.locator(".best-design b").first.inner_text().split(" (")[0]
    for text in (f"{knee}. It is the knee", "The front is the", "frame: "):
        expect(plain.locator("body")).to_contain_text(text)
    shoot(plain, "without-scripts")


def on_a_phone(page):
    """A swipe over a chart scrolls the page, until the reader asks for it to select."""
    screen = {"width": 390, "height": 800}
    phone = page.context.browser.new_page(viewport=screen, has_touch=True, is_mobile=True)
    session = phone.context.new_cdp_session(phone)

    def swipe(chart):
        phone.locator(chart).evaluate("(box) => box.scrollIntoView({block: 'center'})")
        before = phone.evaluate("scrollY")
        # In the parallel coordinates, the finger starts on the first axis.
        x = 200 if chart == ".front-chart" else 14 + 44
        for step in range(8):
            point = {"x": x + (10 * step if x == 200 else 0), "y": 340 + 18 * step}
            kind = "touchMove" if step else "touchStart"
            session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [point]})
            settle(phone)
        session.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
        settle(phone)
        return before - phone.evaluate("scrollY")

    visit(phone, "drone")
    assert phone.evaluate("document.documentElement.scrollWidth") <= screen["width"]
    shoot(phone, "phone")
    for chart in (".front-chart", ".parallel-chart"):
        assert swipe(chart) > 50
        expect_selected(phone, 90)
    phone.get_by_label("Drag selects").check()
    assert swipe(".front-chart") == 0
    expect(phone.get_by_role("status")).not_to_have_text(re.compile("^90 "))


def dark_theme(page):
    visit(page, "noisy")
    expect(page.locator("main")).to_have_css("background-color", "rgb(255, 255, 255)")
    expect(page.locator(".best-design")).to_contain_text(re.compile(r"\([-\d.]+ to [-\d.]+\)"))
    expect(page.get_by_role("status")).to_have_text("30 of 30 selected")
    (folder / "noisy.csv").write_bytes(saved(page, "Save as CSV"))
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
    assert b",'=1+1," in saved(page, "Save as CSV")
    shoot(page, "markup")


def nothing_succeeded(page):
    visit(page, "failed")
    expect(page.locator(".best-design")).to_contain_text("No feasible design")


def picture_for_the_readme(page):
    visit(page, "readme")
    page.get_by_role("spinbutton", name="cost (EUR) at most").fill("690")
    expect(page.locator(".best-design")).to_contain_text("meet your requirements")
    clip = {"x": 0, "y": 0, "width": 1000, "height": 1160}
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
    assert page.locator(".designs tr.design").count() < 200
    before = busy()
    for step in range(100, 200, 10):
        page.get_by_role("slider").first.fill(str(step))
        moved = busy()
    expect(page.get_by_role("status")).not_to_have_text(re.compile("^5000 "))
    print(f"5000 evaluations: {opened:.2f} s to open, {(moved - before) / 10:.2f} s a step")
    cut_off = page.locator(".best-design, .best-design *, .requirements, .reason").evaluate_all(
        "(all) => all.filter((one) => one.clientHeight && one.scrollHeight > one.clientHeight + 1)"
    )
    assert not cut_off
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
    for step in (
        *(hover_and_compare, brush, tick_copy_and_save, require_and_save, typing_what_is_shown),
        *(axes, every_kind_of_row, without_scripts, on_a_phone, dark_theme, text_stays_text),
        *(
            doubt_and_long_labels,
            limits_of_objectives,
            nothing_succeeded,
            picture_for_the_readme,
            large,
        ),
    ):
        try:
            step(tab)
        except Exception:
            shoot(tab, "failure")
            raise
        finally:
            assert not complaints, complaints
