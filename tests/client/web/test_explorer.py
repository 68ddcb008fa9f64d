"""The explorer in Chromium, and the command that opens it."""

import contextlib
import csv
import json
import os
import shutil
import signal
import urllib.error
import urllib.request
from xml.etree import ElementTree

import pytest
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.keys import Keys

from programs import (BACKBONE, Cutctl, children_of, is_alive, lines_of, slow_work, wait_for,
                      web_daemon)


class Page:
    def __init__(self, driver, downloads):
        self.driver, self.downloads = driver, downloads

    def open(self, url):
        self.driver.get("about:blank")
        self.driver.get(url)

    def find(self, path):
        return wait_for(lambda: self.driver.find_elements("xpath", path), path)[0]

    def shows(self, words):
        script = "return document.body.innerText"
        wait_for(lambda: words in self.driver.execute_script(script), words)

    def click(self, label):
        self.find(f"//*[self::a or self::button][.='{label}']").click()

    def download(self, path, name):
        self.find(path).click()
        file = self.downloads / name
        wait_for(lambda: file.exists() and file.stat().st_size, name)
        text = file.read_text()
        file.unlink()
        return text

    def rows(self, label, name):
        text = self.download(f"//button[.='{label}']", f"{name}.csv")
        return list(csv.reader(text.splitlines()))[1:]


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    downloads = tmp_path_factory.mktemp("downloads")
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for flag in ("headless", "disable-gpu", "disable-quic", "no-first-run", "disable-sync",
                 "disable-background-networking", "disable-component-update", "no-proxy-server",
                 "host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "window-size=1360,1200",
                 *["no-sandbox"] * (os.geteuid() == 0)):
        options.add_argument(f"--{flag}")
    options.add_experimental_option("prefs", {
        "download.default_directory": str(downloads),
        "profile.default_content_setting_values.automatic_downloads": 1})
    options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
    with webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options) as driver:
        yield Page(driver, downloads)


@pytest.fixture
def page(browser):
    """No script may fail, and none may break the content security policy."""
    yield browser
    browser.driver.get("about:blank")
    assert [line for line in browser.driver.get_log("browser") if line["source"] != "network"] == []


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    with web_daemon() as (address, url):
        cutctl = Cutctl(tmp_path_factory.mktemp("site"), "--server", address)
        cutctl.run("load", BACKBONE, "--name", "net")
        yield cutctl, url


@contextlib.contextmanager
def viewing(folder, *words, **popen):
    with Cutctl(folder).start("view", *words, "--json", **popen) as process:
        try:
            yield process, json.loads(process.stdout.readline())["url"]
        finally:
            process.kill()


def test_a_newcomer_lands_on_the_worst_bottleneck(page, tmp_path):
    (tmp_path / "browser").write_text('#!/bin/sh\necho "$1" > part; mv part link\n')
    (tmp_path / "browser").chmod(0o700)
    with viewing(tmp_path, BACKBONE, env=os.environ | {"BROWSER": f"{tmp_path}/browser"}) as (
            process, printed):
        wait_for((tmp_path / "link").exists, "the browser")
        link = (tmp_path / "link").read_text().strip()
        assert link != printed
        page.open(link)
        page.shows("Worst bottleneck: a cut of 12.5, in 2 edges, parts 1 vertex from 18.")
        assert "code" not in page.driver.current_url

        root, code = link.partition("#")[0], link.partition("code=")[2][:32]
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        call = "cutd.v1.GraphService/ListGraphs"
        for path, headers in (("session", {"Cutd-Code": code}), ("session", {}), (call, {}),
                              (call, {"Authorization": f"Bearer {code}"})):
            with pytest.raises(urllib.error.HTTPError, match="401"):
                direct.open(urllib.request.Request(root + path, b"", headers), timeout=60)

        [daemon] = children_of(process.pid)
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == -signal.SIGINT and not is_alive(daemon)
        page.click("No. 2")
        page.shows("the daemon does not answer")


def test_view_needs_a_server_with_http(cutctl, site):
    cutctl.run("load", BACKBONE, "--name", "net")
    assert "--http-listen" in cutctl.error("view", "net", "--no-browser")
    assert site[0].json("view", "net", "--no-browser") == {"url": f"{site[1]}/#graph=net"}


def test_cuts_are_picked_downloaded_and_linked(page, site):
    page.open(f"{site[1]}/#graph=net")
    page.click("No. 3")
    page.shows("Bottleneck 3: a cut of 90, in 3 edges, parts 4 vertices from 15.")
    assert sum(float(row[2]) for row in page.rows("Edges, CSV", "cut")) == 90
    assert page.rows("CSV", "bottlenecks")[0] == ["1", "12.5", "1", "Reykjavík"]

    page.find("//input[@id='from']").send_keys("lis")
    page.find("//datalist[count(option)=1]/option[@value='Lisbon']")
    page.find("//input[@id='from']").clear()
    page.find("//input[@id='from']").send_keys("Lisbon")
    page.find("//input[@id='to']").send_keys("Helsinki", Keys.ENTER)
    page.shows("Between Lisbon and Helsinki: a cut of 50")
    page.open(page.driver.current_url)
    page.shows("Between Lisbon and Helsinki: a cut of 50")
    figure = ElementTree.fromstring(page.download("//button[.='SVG']", "cut.svg"))
    assert len(figure.findall("{http://www.w3.org/2000/svg}circle")) == 19
    page.find("//input[@id='to']").send_keys("x", Keys.ENTER)
    page.shows('no vertex named "Helsinkix"')


def test_the_hierarchy_works_by_keyboard(page, site):
    page.open(f"{site[1]}/#graph=net")
    page.find("//input[@type='range']").send_keys(Keys.RIGHT, Keys.RIGHT)
    page.shows("At k = 42.5: 3 components, the largest with 17 vertices")
    assert len({row[1] for row in page.rows("Components at k, CSV", "components")}) == 3
    page.driver.execute_script("document.querySelector('rect[tabindex=\"0\"]').focus()")
    webdriver.ActionChains(page.driver).send_keys(Keys.DOWN, Keys.DOWN, Keys.ENTER).perform()
    page.shows("components of 17 vertices")
    assert page.driver.switch_to.active_element.tag_name == "rect"
    page.click("Zoom out")
    page.shows("components of 18 vertices")
    page.click("Whole graph")
    page.shows("components of 19 vertices")
    before = page.find("//body").value_of_css_property("background-color")
    page.click("Light or dark")
    assert page.find("//body").value_of_css_property("background-color") != before


def test_a_dropped_files_names_stay_text(page, site):
    page.open(site[1])
    page.shows("Loaded graphs")
    drop = """const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([arguments[1]], arguments[0]));
        dispatchEvent(new DragEvent("drop", {dataTransfer}));"""
    text = "from,to,capacity\n<img src=x>,=1+1,0.1000000000000000000001\n=1+1,c,inf\n"
    page.driver.execute_script(drop, "<b>.csv", text)
    page.shows("a cut of 0.1000000000000000000001")
    assert page.find("//h1").text == "<b>.csv"
    assert not page.driver.find_elements("xpath", "//main//img")
    assert page.rows("Edges, CSV", "cut") == [["<img src=x>", "'=1+1", "0.1000000000000000000001"]]
    page.find("//summary").click()
    page.shows("line 1 is the header")
    page.driver.execute_script(drop, "bad.csv", "from,to,capacity\na,b,1\nb,c,-1\n")
    page.shows("line 3")


def test_clusters_are_shown_before_and_after_repair(page, site):
    cutctl, url = site
    cliques = [(f"{c}{a}", f"{c}{b}") for c in "xy" for a in range(6) for b in range(a)]
    cutctl.run("load", "-", "--name", "twins", input=lines_of([*cliques, ("x0", "y0")]))
    cutctl.write("one.txt", lines_of((f"{c}{v}", 1) for c in "xy" for v in range(6)))
    page.open(f"{url}/#graph=twins&tab=clusters")
    page.find("//input[@type='file']").send_keys(str(cutctl.folder / "one.txt"))
    page.click("Check and repair")
    page.shows("After repair: 2 clusters of 12 vertices")
    assert [(row[0], row[1], row[2], row[4]) for row in page.rows("Points, CSV", "clusters")] == [
        ("Before", "12", "1", "false"), *[("After repair", "6", "5", "true")] * 2]
    page.open(f"{url}/#graph=twins&tab=clusters&by=MODULARITY")
    page.shows("Before: 2 clusters of 12 vertices")


def test_a_job_is_cancelled(page, site):
    cutctl, url = site
    edges, pairs = slow_work()
    cutctl.write("pairs", lines_of(pairs))
    cutctl.run("load", "-", "--name", "slow", input=lines_of(edges))
    page.open(f"{url}/#tab=server")
    page.shows("are reserved")
    with cutctl.start("pairs", "slow", "pairs", "--algorithm", "dinitz", "--threads", 1) as work:
        try:
            page.find("//tr[td='BatchComputeFlowValues']//button").click()
            assert "cancelled" in work.communicate(timeout=60)[1]
        finally:
            work.kill()
    page.shows("Nothing is running.")


def test_a_guarded_server_asks_for_a_token(page, tmp_path):
    (tmp_path / "tokens").write_text("read secret\n")
    with web_daemon("--token-file", tmp_path / "tokens") as (_, url):
        page.open(url)
        page.find("//input[@type='password']").send_keys("secret", Keys.ENTER)
        page.shows("No graph is loaded yet.")


def test_odd_graphs_say_what_they_lack(page, site):
    cutctl, url = site
    for name, text, flags, words in [
        ("directed", "a b\n", ["--directed"], "A directed graph has no cut tree"),
        ("zero", "a b 0\nc d 0\n", [], "There is no bottleneck"),
        ("alone", "a a\n", [], "no two vertices"),
    ]:
        cutctl.run("load", "-", "--name", name, *flags, input=text)
        page.open(f"{url}/#graph={name}")
        page.shows(words)


def test_the_page_of_a_tree_stands_alone(page, site):
    site[0].run("tree", "net", "-o", "tree.html")
    page.open((site[0].folder / "tree.html").as_uri())
    page.shows("components of 19 vertices")
    assert page.find("//table//tr[2]").text == "12.5 1 Reykjavík London"
