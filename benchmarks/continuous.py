"""The clean section beside its Python peers: benchmarks/run continuous DIR.

DIR holds the motor recordings. Both sides use two cores and label components with ICLabel.
"""

import sys
import tempfile
from contextlib import redirect_stdout
from pathlib import Path
from typing import Any

import mne
import numpy as np
import ours
from autoreject import get_rejection_threshold
from joblib import Parallel, delayed
from labels import NETWORK, table
from meegkit.dss import dss_line
from mne_icalabel import label_components
from pyprep import Reference
from table import HEADER, agreed, line, timed

LINE_HZ = 60
ARTEFACTS = ("eye blink", "muscle artifact", "heart beat")
STUDY = f"""
recordings.pattern = "{{subject}}/{{subject}}R{{run:03|07|11}}.edf"
conditions {{ left = [T1], right = [T2] }}
clean {{ line = {LINE_HZ} Hz, line-components = 2 }}
artefacts.iclabel = "{NETWORK}"
filter.band = [0.1 Hz, 40 Hz]
epochs {{ window = [-0.5 s, 1.5 s], reject = auto }}
inclusion {{ max-bad-channels = 100%, min-epochs = 1 }}
"""


def without_hum(file: Path) -> mne.io.BaseRaw:
    """Read one run, and apply ZapLine."""
    raw = mne.io.read_raw_edf(file, preload=True)
    mne.datasets.eegbci.standardize(raw)
    with redirect_stdout(None):
        cleaned = dss_line(raw.get_data().T, LINE_HZ, raw.info["sfreq"], nremove=2)[0]
    return raw.apply_function(lambda _: cleaned.T, channel_wise=False).set_montage("colin27_1005")


def bad_segments(wide: mne.io.BaseRaw) -> mne.Annotations:
    """Mark the seconds in which over a quarter of the good channels are far larger than usual."""
    rate = int(wide.info["sfreq"])
    windows = np.lib.stride_tricks.sliding_window_view(wide.get_data("data") ** 2, rate, axis=1)
    rms = np.sqrt(windows[:, :: rate // 3].mean(axis=2))
    excess = rms - np.median(rms, axis=1, keepdims=True)
    beyond = excess > 7 * 1.4826 * np.median(np.abs(excess), axis=1, keepdims=True)
    onsets = np.flatnonzero(beyond.mean(axis=0) > 0.25) * (rate // 3) / rate
    return mne.Annotations(onsets, 1, "BAD_segment", wide.annotations.orig_time)


def peer(folder: Path) -> dict[str, Any]:
    """Clean one person, and return their bad channels and their epochs by onset."""
    mne.set_log_level("error")
    raw = mne.concatenate_raws([without_hum(file) for file in sorted(folder.glob("*.edf"))])
    channels = {"ref_chs": raw.ch_names, "reref_chs": raw.ch_names}
    prep = Reference(raw, channels, random_state=0, matlab_strict=True)
    prep.perform_reference(interpolate_bads=False)
    raw.info["bads"] = bad = [str(name) for name in prep.raw.info["bads"]]
    segments = bad_segments(raw.copy().filter(1, None))
    raw.set_annotations(raw.annotations + segments).set_eeg_reference("average")
    wide = raw.copy().filter(1, None).pick("data", exclude="bads")
    settings = {"ortho": False, "extended": True, "tol": 1e-4}
    samples = wide.get_data(reject_by_annotation="omit").shape[1]
    count = min(len(wide.ch_names) - 1, int((samples / 20) ** 0.5))
    ica = mne.preprocessing.ICA(count, method="picard", fit_params=settings, random_state=0)
    ica.fit(wide)
    found = label_components(wide, ica, "iclabel")
    remove = np.isin(found["labels"], ARTEFACTS) & (found["y_pred_proba"] >= 0.8)
    ica.apply(raw, exclude=np.flatnonzero(remove).tolist())
    raw.interpolate_bads().set_eeg_reference("average").filter(0.1, 40)
    events, _ = mne.events_from_annotations(raw, {"T1": 1, "T2": 2})
    epochs = mne.Epochs(raw, events, tmin=-0.5, tmax=1.494, baseline=None, preload=True)
    limit = get_rejection_threshold(epochs.copy().apply_baseline(), random_state=0, verbose=False)
    epochs.drop_bad(limit)
    return {"bad": bad, "epochs": dict(zip(epochs.selection + 1, epochs.get_data(), strict=True))}


def compare(output: Path, subject: str, theirs: dict[str, Any]) -> tuple[float, float]:
    """Return the share of channels with the same verdict, and the epochs' median correlation."""
    channels = table(output, "channels", subject)
    same = (channels.status == "bad") == channels.channel.isin(theirs["bad"])
    alike = []
    for number, rows in table(output, "epochs", subject).groupby("epoch"):
        if number in theirs["epochs"]:
            pair = np.stack(list(rows.samples)), theirs["epochs"][number]
            alike.append(np.corrcoef([(x.T - x.mean(axis=1)).ravel() for x in pair])[0, 1])
    return float(same.mean()), float(np.median(alike))


def main(recordings: Path, scratch: Path) -> None:
    """Print one line of the speed table."""
    (scratch / "study.conf").write_text(STUDY)
    own = ours.rolandic("run", scratch / "study.conf", "--input", recordings, "--until", "epochs")
    folders = sorted(path for path in recordings.iterdir() if path.is_dir())
    theirs, results = timed(lambda: Parallel(2)(delayed(peer)(folder) for folder in folders))
    pairs = zip(folders, results, strict=True)
    verdicts, alike = np.transpose([compare(scratch / "results", f.name, r) for f, r in pairs])
    evidence = agreed(
        verdicts.mean() > 0.9 and np.median(alike) > 0.8,
        f"{verdicts.mean():.0%} of channels judged alike; epochs at r = {np.median(alike):.2f}"
        f" (least {alike.min():.2f})",
    )
    work = f"cleaning {len(folders)} people, two cores"
    print(HEADER, line(work, "pyprep and MNE-Python", theirs, own, 5, evidence), sep="\n")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        main(Path(sys.argv[1]).resolve(), Path(temporary))
