"""How time and memory grow with the cohort: benchmarks/run scale [SUBJECTS [DIR]].

With DIR, the cohort is kept there and analysed just once.
"""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

from ours import ROOT, rolandic

ADDED = 10
GROUP_STEPS = ("clusters", "mu", "statistics", "descriptives")
HEADER = """| subjects | cores | ICAs computed | whole process | group steps | report |
| --- | --- | --- | --- | --- | --- |"""


def simulate(subjects: int, cohort: Path) -> None:
    """Write a cohort of small recordings."""
    size = ["--subjects", str(subjects), "--trials", "10", "--channels", "19"]
    rolandic("simulate", "mu", *size, "--output", cohort)


def run(cohort: Path, output: str, cores: str) -> dict[str, Any]:
    """Run the whole study on these cores in a 2 GB heap, and print its row."""
    command: list[str | Path] = ["taskset", "--cpu-list", cores, ROOT / "rolandic", "run"]
    command += [cohort / "study.conf", "--output", cohort / output]
    start = time.perf_counter()
    subprocess.run(
        command, check=True, capture_output=True, env={**os.environ, "ROLANDIC_HEAP": "2g"}
    )
    seconds = time.perf_counter() - start
    summary: dict[str, Any] = json.loads((cohort / output / "summary.json").read_text())
    steps = summary["steps"]
    across = sum(steps[name]["seconds"] for name in GROUP_STEPS)
    subjects = summary["subjects"]["completed"]
    print(
        f"| {subjects} | {len(cores.split(','))} | {steps['ica']['computed']} "
        f"| {seconds:.1f} s | {across:.1f} s | {steps['report']['seconds']:.1f} s |",
        flush=True,
    )
    return summary


def main(subjects: int) -> None:
    """Grow one cohort from a tenth of its size, then time its group steps alone."""
    with tempfile.TemporaryDirectory() as scratch:
        cohort = Path(scratch)
        simulate(subjects + ADDED, cohort)
        waiting = (cohort / "recordings").rename(cohort / "waiting")
        files = sorted(waiting.iterdir())
        (cohort / "recordings").mkdir()

        def arrive(count: int) -> None:
            for _ in range(count):
                shutil.move(files.pop(0), cohort / "recordings")

        print(HEADER)
        arrive(subjects // 10)
        run(cohort, "tenth-on-one", "0")
        run(cohort, "tenth", "0,1")
        arrive(subjects - subjects // 10)
        run(cohort, "all", "0,1")
        run(cohort, "all", "0,1")
        arrive(ADDED)
        run(cohort, "all", "0,1")
        for cores in ("0,1", "0"):
            # Without their tables, the group steps alone are computed again.
            for table in (cohort / "all" / "lake").glob("*/all.parquet"):
                table.unlink()
            run(cohort, "all", cores)


def once(subjects: int, folder: Path) -> None:
    """Analyse a cohort that is too large to analyse often. A second call goes on from the first."""
    cohort = folder / f"cohort-{subjects}"
    if not (cohort / "study.conf").exists():
        simulate(subjects, cohort)
    print(HEADER)
    run(cohort, "all", "0,1")


if __name__ == "__main__":
    match sys.argv[1:]:
        case []:
            main(1000)
        case [count]:
            main(int(count))
        case [count, kept]:
            once(int(count), Path(kept))
        case _:
            sys.exit(__doc__)
