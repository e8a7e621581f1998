"""Types requirements into explorer pages, and prints what they answer: CHROMIUM PAGE...

Each line has five fields with tabs between: the study, the typed requirements as --meet would take
them, the heading of the answer, its design, and the command that the page gives. A sixth says
whether the page promises a better predicted design.
"""

import random
import re
import sys
from pathlib import Path

from playwright.sync_api import expect, sync_playwright

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
REQUESTS = 9


def settle(page):
    page.evaluate("() => new Promise(r => requestAnimationFrame(() => requestAnimationFrame(r)))")


def request(page, count, chance):
    """Sets so many fields to the values at random places of their sliders."""
    page.get_by_role("button", name="Reset").click()
    controls = page.locator(".requirements .requirement").all()
    sides = {}
    for control in controls:
        label = control.get_by_role("spinbutton").get_attribute("aria-label")
        sides.setdefault(re.match(r"\w+", label)[0], []).append(control)
    for control in chance.sample(controls, min(count, len(controls))):
        control.get_by_role("slider").fill(str(chance.randint(20, 180)))
    typed = {
        name: ":".join(control.get_by_role("spinbutton").input_value() for control in own)
        for name, own in sides.items()
    }
    return " ".join(f"{name}={value}" for name, value in typed.items() if value.strip(":"))


with sync_playwright() as playwright:
    browser = playwright.chromium.launch(executable_path=sys.argv[1], args=QUIET)
    tab = browser.new_page(offline=True)
    tab.set_default_timeout(60_000)
    for path in map(Path, sys.argv[2:]):
        tab.goto(path.as_uri())
        expect(tab.get_by_role("status")).to_contain_text("selected", timeout=60_000)
        seeded = random.Random(1)
        for turn in range(REQUESTS):
            wanted = request(tab, (turn + 2) // 3, seeded)
            if turn == REQUESTS - 1:
                # "Best in" has no option of its own, so only the page's command can be checked.
                request(tab, 1, seeded)
                tab.locator(".goal").select_option(index=1)
                wanted = "?"
            settle(tab)
            answer = tab.locator(".best-design")
            fields = [answer.locator(part).first.inner_text() for part in ("h2", "b", ".evaluated")]
            promised = "The model predicts" in answer.inner_text()
            print(path.parent, wanted, *fields, promised, sep="\t")
