"""An hour of 256 channels at 500 Hz through the clean section in 2 GB: benchmarks/run hour."""

import tempfile
from pathlib import Path

import mne
import numpy as np
import ours
from cleaning import write_brainvision

CHANNELS = 256
RATE = 500
SOURCES = 60
STUDY = """
input = raw
recordings.pattern = "{subject}.vhdr"
conditions.task = "Stimulus/S  1"
clean {}
filter.band = [0.1 Hz, 40 Hz]
epochs { window = [-0.2 s, 0.8 s], reject = auto }
"""


def main(scratch: Path) -> None:
    """Simulate smooth sources with hum and one loose electrode, and print what cleaning found."""
    random = np.random.default_rng(0)
    montage = mne.channels.make_standard_montage("colin27_1005").get_positions()["ch_pos"]
    names = list(montage)[:CHANNELS]
    sites = np.array([montage[name] for name in names])
    distances = np.linalg.norm(sites[:, None] - random.choice(sites, SOURCES), axis=2)
    maps = np.exp(-((distances / 0.06) ** 2))
    hum = np.outer(np.sin(2 * np.pi * 50 * np.arange(60 * RATE) / RATE), random.random(CHANNELS))
    noise = np.where(np.arange(CHANNELS) == 100, 80, 1)

    def minute() -> ours.Array:
        sources = random.laplace(size=(60 * RATE // 5, SOURCES)).repeat(5, axis=0)
        microvolts = 5 * sources @ maps.T + 20 * hum + noise * random.standard_normal(hum.shape)
        return np.asarray(10 * microvolts)

    write_brainvision(scratch / "raw", names, RATE, 60, minute)
    (scratch / "study.conf").write_text(STUDY)
    seconds = ours.rolandic("run", scratch / "study.conf", heap="2g")
    print(f"The whole process took {seconds:.0f} s.")
    print((scratch / "results" / "tables" / "quality.csv").read_text(encoding="utf-8-sig"))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        main(Path(temporary))
