"""Opens reports that the built command wrote, as local files, in the system's Chromium."""

import json
import os
import shutil
import subprocess
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

BINARY = os.environ.get("KCONNECT_BINARY", Path(__file__).parents[2] / "build" / "kconnect")


class Report:
    def __init__(self, page, result):
        self.page = page
        self.result = result

    def text(self, selector):
        return self.page.inner_text(selector)

    def texts(self, selector):
        return self.page.locator(selector).all_inner_texts()

    def figures(self):
        return dict(zip(self.texts("#figures dt"), self.texts("#figures dd"), strict=True))

    def at(self, *names):
        """Where in the window a site is, or the middle between several."""
        return self.page.evaluate(
            """(names) => {
                const { left, top } = byId("surface").getBoundingClientRect();
                const mean = (axis) => network.named(names).reduce((sum, site) => sum + site[axis], 0) / names.length;
                return [left + map.view.screenX(mean("x")), top + map.view.screenY(mean("y"))];
            }""",
            list(names),
        )

    def click(self, *names):
        self.page.mouse.click(*self.at(*names))

    def fail(self, *names):
        self.page.keyboard.down("Shift")
        self.click(*names)
        self.page.keyboard.up("Shift")

    def card(self):
        return self.text("#impact-title"), self.text("#impact-text")

    def colour_at(self, *names):
        """The name of the palette's colour that is nearest to the pixel there."""
        return self.page.evaluate(
            """([x, y]) => {
                const { left, top } = map.canvas.getBoundingClientRect();
                const pixel = map.canvas.getContext("2d").getImageData(x - left, y - top, 1, 1).data;
                const channel = (name, i) => parseInt(map.colours[name].trim().substr(1 + 2 * i, 2), 16);
                const distance = (name) => Math.hypot(...[0, 1, 2].map((i) => channel(name, i) - pixel[i]));
                const names = ["ink", "paper", "sea", "built", "bought", "failed", "cut-off", "good", "unused"];
                return pixel[3] === 0 ? "blank" : names.sort((a, b) => distance(a) - distance(b))[0];
            }""",
            self.at(*names),
        )


@pytest.fixture(scope="session")
def browser():
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if chromium is None:
        pytest.skip("Chromium is not installed")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)


@pytest.fixture(scope="session")
def tab(browser):
    """One for all tests: a new one costs more than most of them."""
    page = browser.new_page(viewport={"width": 1200, "height": 800}, offline=True)
    page.set_default_timeout(60_000)
    return page


@pytest.fixture
def open_report(tab, tmp_path):
    """Runs a command on `content` and opens its report. An error, a dialog or a further request fails the test."""
    output = tmp_path / "report.html"
    faults = []
    listeners = {
        "pageerror": lambda error: faults.append(error.stack),
        "console": lambda message: message.type == "error" and faults.append(message.text),
        "dialog": lambda dialog: (faults.append(dialog.message), dialog.dismiss()),
        "request": lambda request: request.url != output.as_uri() and faults.append(request.url),
    }
    for event, listener in listeners.items():
        tab.on(event, listener)

    def run(command, content, *options, name="network.csv"):
        (tmp_path / name).write_text(content, encoding="utf-8")
        arguments = [BINARY, command, tmp_path / name, *options, "--json", "-o", output]
        done = subprocess.run(arguments, capture_output=True, encoding="utf-8", check=False)
        assert done.returncode in (0, 1, 3), done.stderr
        tab.goto(output.as_uri())
        return Report(tab, json.loads(done.stdout))

    yield run
    for event, listener in listeners.items():
        tab.remove_listener(event, listener)
    assert faults == []
