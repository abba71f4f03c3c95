"""The size and speed of a large study's report in Chromium: benchmarks/run report [PEOPLE | OUT].

By default it simulates 1,000 people. With OUT, it measures the report of that output folder.
"""

import json
import shutil
import statistics
import sys
import tempfile
from pathlib import Path
from urllib.parse import urlparse
from urllib.request import url2pathname

from ours import rolandic
from playwright.sync_api import BrowserType, sync_playwright
from scale import simulate

LOADS = 5
TARGET_MB = 5
TARGET_SECONDS = 2
PATIENCE_MS = 120_000
SETTINGS = """
recordings { pattern = "{site}/{subject}.edf", participants = participants.csv }
signals.channels = [C3, C4]
time-frequency.bands { alpha = [8 Hz, 13 Hz], beta = [15 Hz, 25 Hz] }
questions.patients { model = "~ group + age", test = group }
"""
# The page notes the time itself, so that the delay of asking it does not count.
STOPWATCH = """
new MutationObserver(() => { window.drawnMs ??= performance.now(); })
  .observe(document, { subtree: true, attributeFilter: ["data-drawn"] });
"""
HEADER = """| page | files | size | drawn after | fastest to slowest |
| --- | --- | --- | --- | --- |"""


def study(people: int, cohort: Path) -> Path:
    """Simulate and analyse two groups at three sites, and return the output folder."""
    simulate(people, cohort)
    table = ["participant_id,group,age"]
    for number, file in enumerate(sorted((cohort / "recordings").glob("*.edf"))):
        site = file.parent / f"site-{number % 3 + 1}"
        site.mkdir(exist_ok=True)
        file.rename(site / file.name)
        table.append(f"{file.stem},{('control', 'patient')[number % 2]},{20 + number * 7 % 47}")
    (cohort / "participants.csv").write_text("\n".join(table) + "\n")
    with (cohort / "study.conf").open("a") as settings:
        settings.write(SETTINGS)
    seconds = rolandic("run", cohort / "study.conf", "--output", cohort / "out")
    print(f"The study took {seconds:.0f} s.")
    return cohort / "out"


def load(chromium: BrowserType, file: Path) -> tuple[float, set[Path]]:
    """Open a page in a new browser. Return the seconds until it is drawn, and the files it read."""
    urls: list[str] = []
    faults: list[str] = []
    with chromium.launch(
        executable_path=shutil.which("chromium"), args=["--host-resolver-rules=MAP * ~NOTFOUND"]
    ) as browser:
        page = browser.new_page(viewport={"width": 1280, "height": 800})
        page.set_default_timeout(PATIENCE_MS)
        page.on("request", lambda request: urls.append(request.url))
        page.on("requestfailed", lambda request: faults.append(f"cannot load {request.url}"))
        page.on("pageerror", lambda error: faults.append(error.message))
        page.add_init_script(STOPWATCH)
        page.goto(file.as_uri())
        if not faults:
            page.wait_for_function("() => window.drawnMs")
        if faults:
            sys.exit(f"{file}: {faults[0]}")
        seconds: float = page.evaluate("window.drawnMs") / 1000
    return seconds, {
        Path(url2pathname(urlparse(url).path)) for url in urls if url.startswith("file:")
    }


def measure(chromium: BrowserType, file: Path) -> tuple[float, float]:
    """Print a page's row, and return its megabytes and median seconds."""
    loads = [load(chromium, file) for _ in range(LOADS)]
    times = [seconds for seconds, _ in loads]
    files = {one for _, read in loads for one in read}
    megabytes = sum(one.stat().st_size for one in files) / 1e6
    median = statistics.median(times)
    print(
        f"| {file.name} | {len(files)} | {megabytes:.2f} MB | {median:.2f} s "
        f"| {min(times):.2f} to {max(times):.2f} s |",
        flush=True,
    )
    return megabytes, median


def main(output: Path) -> None:
    """Measure every page that is not a person's, and hold the first to its targets."""
    first = output.resolve() / "report" / "index.html"
    if not first.exists():
        sys.exit(f"{first} does not exist. Name the output folder of a finished run.")
    people = json.loads((output / "summary.json").read_text())["subjects"]["completed"]
    print(f"The report is of {people} people.\n\n{HEADER}")
    with sync_playwright() as playwright:
        megabytes, seconds = measure(playwright.chromium, first)
        for file in sorted(first.parent.glob("*.html")):
            if file != first and not file.name.startswith("subject-"):
                measure(playwright.chromium, file)
    size = "meets" if megabytes < TARGET_MB else "**misses**"
    time = "meets" if seconds <= TARGET_SECONDS else "**misses**"
    print(f"\nThe first page {size} its {TARGET_MB} MB and {time} its {TARGET_SECONDS} s.")


if __name__ == "__main__":
    if not shutil.which("chromium"):
        sys.exit("chromium is not on the PATH. Install it first.")
    with tempfile.TemporaryDirectory() as scratch:
        match sys.argv[1:]:
            case []:
                main(study(1000, Path(scratch)))
            case [count] if count.isdecimal():
                main(study(int(count), Path(scratch)))
            case [folder]:
                main(Path(folder))
            case _:
                sys.exit(__doc__)
