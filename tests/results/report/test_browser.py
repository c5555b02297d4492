"""The report in Chromium."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from selenium import webdriver
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.select import Select

import wirecoder
from tests.results.folders import event, issue, write
from wirecoder.cli._main import main
from wirecoder.pipelines.output import read_accounting

FLAGS = [
    *("--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-dev-shm-usage"),
    *("--disable-background-networking", "--disable-component-update", "--disable-sync"),
    "--host-resolver-rules=MAP * ~NOTFOUND , EXCLUDE localhost , EXCLUDE 127.0.0.1",
]


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    chromium, driver = shutil.which("chromium"), shutil.which("chromedriver")
    if not (chromium and driver):
        stop = pytest.fail if os.environ.get("CI") == "true" else pytest.skip
        stop("chromium and chromedriver are not on PATH; on Debian: apt-get install chromium chromium-driver")
    options = webdriver.ChromeOptions()
    options.binary_location = chromium
    as_root = ["--no-sandbox"] if os.geteuid() == 0 else []
    for flag in [*FLAGS, *as_root, f"--user-data-dir={tmp_path_factory.mktemp('profile')}"]:
        options.add_argument(flag)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    # Given a driver, Selenium downloads none.
    with webdriver.Chrome(options, webdriver.ChromeService(driver)) as chrome:
        yield chrome


@pytest.fixture
def show(browser):
    def open_report(folder, *flags):
        assert main(["report", str(folder), *flags]) == 0
        browser.set_window_size(1200, 900)
        browser.get((folder / "report.html").as_uri())

    yield open_report
    # A script error, or anything that the page's own policy had to block, is logged.
    assert browser.get_log("browser") == []
    assert browser.execute_script("return performance.getEntriesByType('resource')") == []


def find(browser, selector):
    return browser.find_element(By.CSS_SELECTOR, selector)


def visible(browser, selector):
    script = "return [...document.querySelectorAll(arguments[0])].filter(e => e.checkVisibility())"
    return browser.execute_script(script + ".map(e => e.textContent)", selector)


def overflows(browser):
    return browser.execute_script("return document.documentElement.scrollWidth > window.innerWidth")


def test_the_sample_stories(tmp_path, browser, show):
    stories = Path(wirecoder.__file__).parent / "sample/stories.jsonl"
    command = [sys.executable, "-m", "wirecoder", "backfill", stories, "--out", tmp_path, "--workers", "1"]
    subprocess.run(command, check=True, capture_output=True)
    show(tmp_path)
    tally = read_accounting(tmp_path)
    assert visible(browser, "dd")[:2] == [str(tally.stories), str(tally.counts["events"])]
    assert sum(map(int, visible(browser, "#accounting td:last-child"))) == tally.stories
    assert find(browser, "svg rect").size["height"] > 5
    assert find(browser, "#dyads .bar i").size["width"] > 5
    marks = [find(browser, f"mark.{role}") for role in ("source", "trigger", "target")]
    assert len({mark.value_of_css_property("background-color") for mark in marks}) == 3
    assert not overflows(browser)
    browser.set_window_size(500, 900)
    assert not overflows(browser)


def test_filters(tmp_path, browser, show):
    attack = {"cameo": "190", "source_code": "BOL", "source_country": "BOL"}
    events = [
        *map(event, range(40)),
        event("a", **attack, sentence="Bolivia shelled the port.", issues=["TRADE"]),
        event("b", **attack, sentence="Bolivia shelled the dam."),
    ]
    show(write(tmp_path, events=events))
    assert len(visible(browser, ".sentence")) == 25
    find(browser, "#sample button").click()
    assert len(visible(browser, ".sentence")) == 42
    assert visible(browser, "#sample button") == []

    search = find(browser, "input")
    search.send_keys("DAM bol", Keys.ENTER)
    assert visible(browser, ".sentence") == ["Bolivia shelled the dam."]
    search.send_keys("zzz")
    assert visible(browser, "output") == ["0 of 42 match."]
    search.send_keys(Keys.BACKSPACE * 10)

    for name, value in [("Quad class", "Material conflict"), ("Country", "BOL")]:
        menu = Select(find(browser, f"select[name='{name}']"))
        menu.select_by_value(value)
        assert visible(browser, "output") == ["2 of 42 match."]
        menu.select_by_value("")
    Select(find(browser, "select[name='Event type']")).select_by_index(2)
    assert len(visible(browser, ".sentence")) == 2
    Select(find(browser, "select[name='Issue']")).select_by_value("TRADE")
    assert visible(browser, ".sentence") == ["Bolivia shelled the port."]


def test_story_text_stays_text(tmp_path, browser, show):
    text = "\"'></script></title><!-- <script>document.title='ran'</script><img src=x> &amp; 😀 " + "w" * 300
    columns = ("story_id", "source_code", "source_country", "publisher", "place_name", "rule")
    changes = dict.fromkeys((*columns, "source_text", "dictionary_version"), text)
    events = [
        event("a", **changes, sentence=f"{text} praised", trigger_start=len(text) + 1, issues=[text]),
        event("b", url="javascript:document.title='ran'"),
        event("c", url='https://example.org/"><img src=x>'),
    ]
    show(write(tmp_path, events=events, issues=[issue("a", text)]), "--title", text)
    assert f"{text} praised" in visible(browser, ".sentence")
    assert text in visible(browser, "mark.source")
    assert visible(browser, "mark.trigger") == ["praised"] * 3
    assert browser.title == f"{text}: wirecoder report"
    assert len(browser.find_elements(By.CSS_SELECTOR, "script, img")) == 1
    links = browser.find_elements(By.CSS_SELECTOR, "a")
    assert [link.get_dom_attribute("href") for link in links] == [events[2].url]
    assert not overflows(browser)


def test_an_empty_folder(tmp_path, browser, show):
    show(write(tmp_path))
    assert "No events." in visible(browser, ".empty")
