"""A reader of the site, in headless Chromium."""

import json
import os
import shutil
from pathlib import Path

import pytest
from selenium.webdriver.support.ui import WebDriverWait

SAMPLE = Path(__file__).parents[1] / "spec" / "report" / "results-v1.json"
MARKUP = "<img src=x onerror=\"document.title='injected'\">"
DESKTOP, PHONE = 1280, 360


def program(*names):
    """Without it a test is skipped, or fails in CI."""
    if found := next(filter(None, map(shutil.which, names)), None):
        return found
    give_up = pytest.fail if os.environ.get("CI") == "true" else pytest.skip
    return give_up(f"{names[0]} must be on PATH")


class Reader:
    def __init__(self, browser, root):
        self.browser, self.root = browser, root

    def open(self, page, width=DESKTOP):
        size = {"width": width, "height": 900, "deviceScaleFactor": 1, "mobile": False}
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", size)
        self.browser.get(f"{self.root}/{page}")

    def one(self, selector):
        return self.browser.find_element("css selector", selector)

    def each(self, selector, expression="e.textContent"):
        script = f"return [...document.querySelectorAll(arguments[0])].map(e => {expression})"
        return self.browser.execute_script(script, selector)

    def until(self, condition):
        WebDriverWait(self.browser, 120, poll_frequency=0.05).until(lambda _: condition())

    def arrives_at(self, page, id):
        self.until(lambda: self.browser.current_url == f"{self.root}/{page}#{id}")
        place = "Math.abs(e.getBoundingClientRect().top - 200) < 220"
        self.until(lambda: self.each(":target", f"e.checkVisibility() && {place}") == [True])

    def fits(self):
        return self.each("html", "e.scrollWidth <= e.clientWidth") == [True]

    def keep_screenshot(self, name):
        if folder := os.environ.get("STRINGPRED_SCREENSHOTS"):
            Path(folder).mkdir(parents=True, exist_ok=True)
            assert self.browser.save_screenshot(Path(folder, f"{name}.png"))

    def require_clean_logs(self):
        """No error was logged, and no page asked for anything outside the site."""
        log = self.browser.get_log
        errors = [entry for entry in log("browser") if entry["level"] == "SEVERE"]
        events = [json.loads(entry["message"])["message"] for entry in log("performance")]
        requests = [e["params"] for e in events if e["method"] == "Network.requestWillBeSent"]
        urls = [r["request"]["url"] for r in requests if r["documentURL"].startswith(self.root)]
        assert not errors
        assert all(url.startswith((self.root, "data:")) for url in urls), urls
