"""Uses JupyterLab by mouse and keyboard: CHROMIUM ADDRESS TOKEN FOLDER_FOR_SCREENSHOTS."""

import re
import sys
from pathlib import Path

from playwright.sync_api import expect, sync_playwright

chromium, address, token, screenshots = sys.argv[1:]
PATIENCE_MILLISECONDS = 90_000
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
LONG_RUN = """var slow = Problem.builder().variable("x", 0, 1).minimize("f").minimize("g")
    .build(x -> { Thread.sleep(200); return new double[] {x[0], 1 - x[0] * x[0]}; });
var result = Optimizers.tpbGp().run(slow, 2000);"""


def menu(page, *path):
    page.locator(".lm-MenuBar-itemLabel").get_by_text(path[0], exact=True).click()
    for item in path[1:]:
        page.locator(".lm-Menu-itemLabel").get_by_text(item, exact=True).last.click()


def shoot(page, name):
    page.screenshot(path=Path(screenshots, name + ".png"))


def expect_idle(page):
    expect(page.locator("#jp-main-statusbar")).to_contain_text("Java (TPB) | Idle")


def new_notebook(page):
    return page.get_by_role("tabpanel", name="Untitled.ipynb")


def type_cell(page, code):
    count = new_notebook(page).locator(".jp-CodeCell").count()
    cell = new_notebook(page).locator(".jp-CodeCell").nth(count - 1)
    cell.locator(".cm-content").click()
    page.keyboard.insert_text(code)
    return cell


def run_cell(page, code):
    count = new_notebook(page).locator(".jp-CodeCell").count()
    cell = type_cell(page, code)
    page.keyboard.press("Shift+Enter")
    expect(new_notebook(page).locator(".jp-CodeCell")).to_have_count(count + 1)
    return cell.locator(".jp-OutputArea")


def first_notebook(page):
    expect(page.get_by_role("heading", name="From your own problem")).to_be_visible()
    expect_idle(page)
    shoot(page, "1-opened")
    expect(page.get_by_text("Jupyter news")).to_have_count(0)
    menu(page, "Edit", "Clear Outputs of All Cells")
    expect(page.locator(".jp-OutputArea img")).to_have_count(0)
    menu(page, "Run", "Run All Cells")
    expect(page.locator(".jp-OutputArea").last).to_contain_text("total Sobol indices")
    expect_idle(page)
    expect(page.locator("[data-mime-type='application/vnd.jupyter.stderr']")).to_have_count(0)
    for theme in ("Dark", "Light"):
        menu(page, "Settings", "Theme", f"JupyterLab {theme}")
        expect(page.locator("body")).to_have_attribute("data-jp-theme-name", f"JupyterLab {theme}")
        expect(page.locator("#jupyterlab-splash")).to_have_count(0)
        page.locator(".jp-NotebookPanel .jp-WindowedPanel-outer").evaluate(
            "e => e.scrollTo(0, 700)"
        )
        picture = page.locator(".jp-OutputArea img").first
        expect(picture).to_be_in_viewport()
        assert picture.evaluate("image => image.naturalWidth") >= 500
        expect(page.locator(".jp-OutputArea table").first).to_contain_text("efficiency")
        shoot(page, f"2-results-{theme.lower()}")


def pick_the_kernel(page):
    menu(page, "File", "New", "Notebook")
    dialog = page.locator(".jp-Dialog")
    dialog.locator("select").select_option(label="Java (TPB)")
    dialog.locator("button.jp-mod-accept").click()
    expect(new_notebook(page).locator(".jp-CodeCell")).to_have_count(1)
    expect_idle(page)


def interrupt_a_long_run(page):
    output = run_cell(page, LONG_RUN)
    steps = re.compile(r"\] (\d+)/2000")
    expect(output).to_contain_text(re.compile(r"\] [1-9]\d*/2000"))
    first = int(steps.search(output.inner_text())[1])
    expect(output).not_to_contain_text(f"] {first}/2000")
    (seen,) = map(int, steps.findall(output.inner_text()))
    assert seen > first
    expect(output.locator("img")).to_be_visible()
    shoot(page, "3-progress")
    new_notebook(page).locator("[data-command='notebook:interrupt-kernel']").click()
    expect(output).to_contain_text("interrupted")
    expect_idle(page)
    # The cell ends at once, and its variable is set a moment later.
    kept = run_cell(page, "while (result == null) Thread.sleep(100);\nresult")
    expect(kept).to_contain_text("Interrupted after")
    count = run_cell(page, "Notebook.lastResult().evaluations().size()")
    expect(count).to_contain_text(re.compile(r"\d$"))
    assert seen <= int(count.locator(".jp-OutputArea-output").inner_text()) < 2000
    shoot(page, "4-interrupted")


def two_explorers(page):
    """Each has its own state and follows the theme, and the saved one starts after a reload."""
    for code in ("result", "Optimizers.random().run(slow, 9)"):
        output = run_cell(page, f"Explorer.of({code})")
        expect(output.get_by_role("status")).to_contain_text("selected")
    first, second = new_notebook(page).locator("[data-tpb-explorer]").all()
    untouched = first.get_by_role("status").inner_text()
    second.get_by_role("spinbutton").first.press_sequentially("-1")
    expect(second.get_by_role("status")).to_have_text("0 of 9 selected")
    expect(first.get_by_role("status")).to_have_text(untouched)
    for theme, paper in (("Dark", "rgb(17, 17, 17)"), ("Light", "rgb(255, 255, 255)")):
        menu(page, "Settings", "Theme", f"JupyterLab {theme}")
        expect(second.locator("main")).to_have_css("background-color", paper)
        expect(page.locator("#jupyterlab-splash")).to_have_count(0)
        shoot(page, f"5-explorers-{theme.lower()}")
    page.keyboard.press("Control+s")
    with page.expect_response(lambda sent: sent.request.method == "PUT" and "Untitled" in sent.url):
        # The first save asks for a name, and the one that it offers will do.
        page.locator(".jp-Dialog button.jp-mod-accept").click()
    page.goto(f"{address}/lab/tree/notebooks/Untitled.ipynb")
    expect_idle(page)
    new_notebook(page).locator(".jp-InputPrompt").first.click()
    page.keyboard.press("Escape")
    for _ in range(6):
        page.keyboard.press("ArrowDown")
    expect(new_notebook(page).get_by_text("9 of 9 selected")).to_have_count(1)


def complete(page):
    cell = type_cell(page, "Plots.front")
    page.keyboard.press("Shift+Tab")
    expect(page.locator(".jp-Tooltip")).to_contain_text("Returns the front")
    shoot(page, "6-help")
    page.keyboard.press("Escape")
    cell.locator(".cm-content").click()
    page.keyboard.press("Control+a")
    page.keyboard.insert_text("Plots.")
    page.keyboard.press("Tab")
    for method in ("front", "hypervolume", "searchSpace"):
        expect(page.locator(".jp-Completer:not(.lm-mod-hidden)")).to_contain_text(method)
    shoot(page, "7-completion")


with sync_playwright() as playwright:
    browser = playwright.chromium.launch(executable_path=chromium, args=QUIET)
    tab = browser.new_page(viewport={"width": 1280, "height": 1100})
    tab.set_default_timeout(PATIENCE_MILLISECONDS)
    expect.set_options(timeout=PATIENCE_MILLISECONDS)
    tab.route(lambda url: not url.startswith(address), lambda route: route.abort())
    tab.goto(f"{address}/?token={token}")
    try:
        for step in (
            first_notebook,
            pick_the_kernel,
            interrupt_a_long_run,
            two_explorers,
            complete,
        ):
            step(tab)
    except Exception:
        shoot(tab, "failure")
        raise
