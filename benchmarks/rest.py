"""A resting study of 100 people beside MNE-Python and specparam: benchmarks/run rest DIR.

DIR holds the arithmetic recordings, which are repeated to make up the cohort.
"""

import sys
import tempfile
from pathlib import Path

import mne
import numpy as np
import ours
import pandas as pd
from joblib import Parallel, delayed
from specparam import SpectralModel
from table import HEADER, agreed, line, timed

PEOPLE = 100
BANDS = {"delta": (1, 4), "theta": (4, 8), "alpha": (8, 13), "beta": (13, 30)}


def peer(file: Path) -> list[dict[str, object]]:
    """Return each channel's band powers and aperiodic fit in one recording's first minute."""
    mne.set_log_level("error")
    raw = mne.io.read_raw_edf(file, exclude=["EEG A2-A1", "ECG ECG"])
    rate = int(raw.info["sfreq"])
    density, hz = mne.time_frequency.psd_array_welch(
        1e6 * raw.get_data(stop=60 * rate), rate, n_fft=2 * rate, n_overlap=rate, window="hann"
    )
    rows: list[dict[str, object]] = []
    for name, own in zip(raw.ch_names, density, strict=True):
        model = SpectralModel(
            peak_width_limits=(1, 8), max_n_peaks=6, min_peak_height=0.1, verbose=False
        )
        model.fit(hz, own, [2, 30])
        power = {
            band: 10 * np.log10(own[(hz >= low) & (hz < high)].sum() / 2)
            for band, (low, high) in BANDS.items()
        }
        exponent = model.results.params.aperiodic.params[1]
        rows.append({"file": file.stem, "signal": name[4:], "exponent": exponent, **power})
    return rows


def main(recordings: Path, scratch: Path) -> None:
    """Print one line of the speed table."""
    cohort = scratch / "cohort"
    cohort.mkdir()
    real = sorted(file.name.removesuffix("_1.edf") for file in recordings.glob("*_1.edf"))
    for person in range(PEOPLE):
        for state in (1, 2):
            source = recordings / f"{real[person % len(real)]}_{state}.edf"
            (cohort / f"P{person}_{state}.edf").write_bytes(source.read_bytes())
    groups = "".join(f"P{person},{person % 2}\n" for person in range(PEOPLE))
    (cohort / "subject-info.csv").write_text("Subject,Count quality\n" + groups)
    study = ours.ROOT / "conf" / "arithmetic-rest.conf"
    run = ["--input", str(cohort), "--output", str(scratch / "out"), "--until", "measures"]
    own = ours.rolandic("run", study, *run)
    files = sorted(cohort.glob("*.edf"))
    theirs, results = timed(lambda: Parallel(2)(delayed(peer)(file) for file in files))
    found = pd.read_csv(scratch / "out" / "tables" / "measures.csv").query("measure == 'exponent'")
    found["file"] = found.subject + np.where(found.condition == "rest", "_1", "_2")
    both = found.merge(pd.DataFrame([row for rows in results for row in rows]))
    near = (abs(both.value - both.exponent) < 0.05).mean()
    evidence = agreed(near > 0.95, f"{near:.1%} of {len(both)} exponents within 0.05")
    work = f"a resting study of {PEOPLE} people, two cores"
    print(HEADER, line(work, "MNE-Python and specparam", theirs, own, 5, evidence), sep="\n")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        main(Path(sys.argv[1]), Path(temporary))
