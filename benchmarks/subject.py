"""Time and memory of one subject with 128 channels: benchmarks/run subject [ALGORITHM]."""

import json
import sys
import tempfile
from pathlib import Path

from ours import rolandic

CONSTANT_MB = 500


def main(algorithm: str, folder: Path) -> None:
    """Analyse 480 epochs of 7.1 s at 256 Hz in a heap of three times their size and a constant."""
    rolandic("simulate", "stuttering-mu", "--subjects", "1", "--trials", "160", "--output", folder)
    epochs_mb = 480 * 129 * round(7.1 * 256) * 4 >> 20
    heap = 3 * epochs_mb + CONSTANT_MB
    settings = [f"ica.algorithm={algorithm}", "epochs.drop=off"]
    settings += ["statistics.groups=off", "statistics.pairs=off"]
    options = [word for setting in settings for word in ("--set", setting)]
    seconds = rolandic("run", folder / "study.conf", *options, heap=f"{heap}m")
    steps = json.loads((folder / "results" / "summary.json").read_text())["steps"]
    print(f"{epochs_mb} MB of epochs, heap {heap} MB: {seconds:.0f} s")
    print({name: step["seconds"] for name, step in steps.items()})


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(sys.argv[1] if len(sys.argv) > 1 else "picard", Path(scratch))
