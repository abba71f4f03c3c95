"""Our ICA beside python-picard: the same epochs, likelihood and tolerance."""

import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import ours
import pandas as pd
from numpy.typing import NDArray
from picard import picard

SUBJECTS = ["S001", "S002", "S003"]
TOLERANCE = 1e-5
Matrix = NDArray[np.floating]


def epochs(output: Path, subject: str) -> Matrix:
    """Return the good channels' epochs end to end, as channels by samples."""
    channels = pd.read_parquet(output / "lake" / "channels" / f"subject={subject}")
    rows = pd.read_parquet(output / "lake" / "epochs" / f"subject={subject}")
    good = channels.channel[channels.status == "good"]
    return np.stack([np.concatenate(list(rows.samples[rows.channel == name])) for name in good])


def peer(data: Matrix, rank: int) -> tuple[float, int, Matrix]:
    """Return the seconds, iterations and sources of python-picard."""
    start = time.perf_counter()
    _, _, sources, iterations = picard(
        data.astype(np.float64),
        n_components=rank,
        ortho=False,
        extended=True,
        tol=TOLERANCE,
        max_iter=2000,
        random_state=0,
        return_n_iter=True,
    )
    return time.perf_counter() - start, iterations, sources


def shared_sources(first: Matrix, second: Matrix) -> int:
    """Count the sources of one solution that the other has at |r| > 0.9."""
    between = np.abs(np.corrcoef(first, second)[: len(first), len(first) :])
    return int((between.max(axis=1) > 0.9).sum())


def main(recordings: str, scratch: Path) -> None:
    """Print one table row per subject, and the totals."""
    output = scratch / "out"
    study = ours.ROOT / "conf" / "motor-mu.conf"
    ours.rolandic("run", study, "--input", recordings, "--output", output, "--until", "epochs")
    print("| subject | python-picard | ours, new JVM | ours, warm | ratio, warm | shared sources |")
    print("| --- | --- | --- | --- | --- | --- |")
    totals = np.zeros(3)
    for subject in SUBJECTS:
        data = epochs(output, subject)
        rank = len(data) - 1
        data.astype("<f4").tofile(scratch / "data")
        cold, warm = ours.java(
            "IcaBenchmark", scratch, scratch / "data", len(data), rank, TOLERANCE, 2
        )
        seconds, iterations, sources = peer(data, rank)
        shared = shared_sources(np.array(warm["weights"]) @ data, sources)
        if not warm["converged"] or shared < rank / 2:
            sys.exit(f"{subject}: the two do not agree ({shared} of {rank} sources)")
        totals += [seconds, cold["seconds"], warm["seconds"]]
        print(
            f"| {subject} | {seconds:.1f} s, {iterations} steps | {cold['seconds']:.1f} s "
            f"| {warm['seconds']:.1f} s, {warm['iterations']} steps "
            f"| {seconds / warm['seconds']:.1f} | {shared} of {rank} |"
        )
    peers, colds, warms = totals
    print(f"| all | {peers:.1f} s | {colds:.1f} s | {warms:.1f} s | {peers / warms:.1f} | |")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(sys.argv[1], Path(folder))
