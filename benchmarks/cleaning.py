"""Reading and cleaning beside MNE-Python: a 128-channel, 1 kHz recording to stored epochs."""

import os
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import mne
import numpy as np
import ours
import pandas as pd

CHANNELS = 128
RATE = 1000
STUDY = """
input = raw
recordings.pattern = "{subject}.vhdr"
conditions.task = "Stimulus/S  1"
filter.resample = 250 Hz
"""


def write_brainvision(
    folder: Path, names: list[str], rate: int, minutes: int, minute: Callable[[], ours.Array]
) -> Path:
    """Write minutes of [sample, channel] in tenths of a µV, with an event every 8 s."""
    folder.mkdir(parents=True)
    with (folder / "a.eeg").open("wb") as out:
        for _ in range(minutes):
            out.write(minute().astype("<i2").tobytes())
    onsets = range(4 * rate, (60 * minutes - 5) * rate, 8 * rate)
    (folder / "a.vmrk").write_text(
        "Brain Vision Data Exchange Marker File, Version 1.0\n[Marker Infos]\n"
        + "".join(f"Mk{i + 1}=Stimulus,S  1,{at + 1},1,0\n" for i, at in enumerate(onsets))
    )
    (folder / "a.vhdr").write_text(
        "Brain Vision Data Exchange Header File Version 1.0\n[Common Infos]\nDataFile=a.eeg\n"
        "MarkerFile=a.vmrk\nDataFormat=BINARY\nDataOrientation=MULTIPLEXED\n"
        f"NumberOfChannels={len(names)}\nSamplingInterval={10**6 // rate}\n"
        "[Binary Infos]\nBinaryFormat=INT_16\n[Channel Infos]\n"
        + "".join(f"Ch{c}={name},,0.1,uV\n" for c, name in enumerate(names, 1))
    )
    return folder / "a.vhdr"


def record(folder: Path, minutes: int) -> Path:
    """Write correlated noise."""
    random = np.random.default_rng(0)

    def minute() -> ours.Array:
        noise = random.standard_normal((60 * RATE, CHANNELS + 1), dtype=np.float32)
        return 300 * noise[:, 1:] + 600 * noise[:, :1]

    return write_brainvision(folder, [f"E{c + 1}" for c in range(CHANNELS)], RATE, minutes, minute)


def peer(header: Path, output: Path) -> mne.Epochs:
    """Do the same steps in MNE-Python, except for finding bad channels."""
    raw = mne.io.read_raw_brainvision(header, preload=True)
    events, _ = mne.events_from_annotations(raw)
    raw, events = raw.resample(250, events=events, method="polyphase")
    raw.filter(3, 34, l_trans_bandwidth=2, h_trans_bandwidth=2).set_eeg_reference("average")
    epochs = mne.Epochs(
        raw, events, tmin=-3, tmax=3.996, baseline=None, reject={"eeg": 400e-6}, preload=True
    )
    epochs.save(output)
    return epochs


def main(scratch: Path) -> None:
    """Print one table row per length of recording."""
    mne.set_log_level("ERROR")
    os.environ["ROLANDIC_HEAP"] = "3g"
    print("| recording | MNE-Python | ours | ratio | correlation |")
    print("| --- | --- | --- | --- | --- |")
    for minutes in (12, 120):
        folder = scratch / str(minutes)
        header = record(folder / "raw", minutes)
        (folder / "study.conf").write_text(STUDY)
        start = time.perf_counter()
        ours.rolandic("run", folder / "study.conf", "--until", "epochs")
        middle = time.perf_counter()
        epochs = peer(header, folder / "peer-epo.fif")
        theirs, mine = time.perf_counter() - middle, middle - start
        stored = folder / "results" / "lake" / "epochs"
        last = pd.read_parquet(stored, filters=[("epoch", "==", len(epochs))])
        alike = np.corrcoef(np.concatenate(list(last.samples)), epochs[-1].get_data().ravel())[0, 1]
        if not alike > 0.999:
            sys.exit(f"The last epochs correlate at only {alike}")
        print(
            f"| {minutes} min | {theirs:.1f} s | {mine:.1f} s | {theirs / mine:.1f} | {alike:.5f} |"
        )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        main(Path(temporary))
