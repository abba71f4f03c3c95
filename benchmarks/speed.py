"""Rolandic beside its peers, for docs/reference/speed.md: benchmarks/run speed DIR [PART...]."""

import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from importlib.metadata import version
from pathlib import Path

import ica
import mne
import ours
import pandas as pd
import steps
from table import HEADER, agreed, cores, line, timed

STUDY = ours.ROOT / "conf" / "motor-mu.conf"
PAGE = ours.ROOT / "docs" / "reference" / "speed.md"
MEASURED = re.compile(r"(?s)(?<=<!-- measured -->\n).*(?=<!-- end -->)")


def whole(recordings: str, output: Path, own: float) -> Iterator[str]:
    """Compare the whole motor study on two cores."""
    script = [sys.executable, str(Path(__file__).with_name("mne_study.py")), recordings]
    with cores(2):
        theirs, printed = timed(lambda: subprocess.check_output(script))
    peer = float(printed.split()[-1])
    alpha = pd.read_csv(output / "tables" / "mu_band_power.csv").query("band == 'alpha'").db.mean()
    evidence = agreed(abs(alpha - peer) < 1.5, f"mu alpha {alpha:.1f} dB, theirs {peer:.1f}")
    yield line("the ten-person motor study, two cores", "`mne_study.py`", theirs, own, 12, evidence)


def machine() -> str:
    """Name the hardware and the versions."""
    processor = re.findall(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    java = subprocess.check_output([ours.JDK / "java", "--version"], text=True).split()[1]
    peers = ", ".join(f"{name} {version(name)}" for name in ("mne", "python-picard", "scipy"))
    return f"On {len(processor)} cores of an {processor[0]}, with Java {java}, {peers}."


def main(recordings: str, wanted: list[str], scratch: Path) -> None:
    """Run the parts in turn. Only a run of all of them rewrites the page."""
    mne.set_log_level("error")
    output = scratch / "out"
    run: list[str | Path] = ["run", STUDY, "--input", recordings, "--output", output]
    own = ours.rolandic(*run)
    idle = min(ours.rolandic(*run) for _ in range(3))
    inspect = min(ours.rolandic("inspect", next(Path(recordings).rglob("*.edf"))) for _ in range(3))
    parts = {
        "ica": ica.real(output, scratch),
        "large": ica.large(scratch),
        "kernels": ica.kernels(scratch),
        "ersp": steps.ersp(output, scratch),
        "dipoles": steps.dipoles(output, scratch),
        "permutations": steps.permutations(scratch),
        "ecog": steps.ecog(scratch),
        "study": whole(recordings, output, own),
    }
    lines = [machine(), "", HEADER]
    with cores(1):
        for name in wanted or parts:
            for text in parts[name]:
                print(text, flush=True)
                lines.append(text)
    lines += ["", f"A run with nothing to do takes {idle:.1f} s, and `inspect` {inspect:.1f} s."]
    print(lines[-1])
    if not wanted:
        PAGE.write_text(MEASURED.sub("\n".join(lines) + "\n", PAGE.read_text()))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(sys.argv[1], sys.argv[2:], Path(folder))
