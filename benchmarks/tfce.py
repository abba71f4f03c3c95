"""TFCE beside MNE-Python's, on the same data and two cores: benchmarks/run tfce [PERMUTATIONS].

The map is simulated: smooth noise over channels, frequencies and times, with one planted fall.
"""

import sys
import tempfile
from pathlib import Path

import mne
import numpy as np
import ours
from scipy.ndimage import gaussian_filter
from table import HEADER, agreed, line, timed

PEOPLE, FREQUENCIES, TIMES = 24, 10, 30


def simulated(positions: ours.Array) -> ours.Array:
    """Return people × channels × frequencies × times."""
    noise = np.random.default_rng(0).standard_normal((PEOPLE, len(positions), FREQUENCIES, TIMES))
    spread = np.exp(10 * (positions @ positions.T - 1))
    values = np.einsum("ab,pbft->paft", spread, gaussian_filter(noise, (0, 0, 1, 2)))
    values /= values.std()
    values[:, :, 3:6, 10:20] -= spread[12, :, None, None]
    return np.asarray(values, dtype="<f4")


def main(permutations: int, scratch: Path) -> None:
    """Print one line of the speed table. Our time is that of the whole process."""
    mne.set_log_level("error")
    montage = mne.channels.make_standard_montage("biosemi64")
    info = mne.create_info(montage.ch_names, 100, "eeg").set_montage(montage)
    channels, _ = mne.channels.find_ch_adjacency(info, "eeg")
    positions = np.array(list(montage.get_positions()["ch_pos"].values()))
    values = simulated(positions / np.linalg.norm(positions, axis=1, keepdims=True))
    values.tofile(scratch / "values")
    links = (" ".join(map(str, np.flatnonzero(row))) for row in channels.toarray())
    (scratch / "neighbours").write_text("\n".join(links))

    ours.compiled("TfceBenchmark.java", scratch, "-proc:none")
    sizes = FREQUENCIES, TIMES, permutations
    own, (answer,) = timed(lambda: ours.java("TfceBenchmark", scratch, scratch, *sizes))
    theirs, (scores, _, p, _) = timed(
        lambda: mne.stats.permutation_cluster_1samp_test(
            values.astype(float),
            threshold={"start": 0, "step": 0.1},
            n_permutations=permutations,
            adjacency=mne.stats.combine_adjacency(channels, FREQUENCIES, TIMES),
            n_jobs=2,
            seed=0,
        )
    )

    # In float32, a t that lies on one of the heights can fall on its other side.
    same = np.isclose(answer["score"], scores.ravel(), rtol=1e-3, atol=1e-6).mean()
    # The two sides draw their own flips. Kolmogorov and Smirnov's bound holds in 999 runs of 1,000.
    apart = np.abs(answer["p"] - p).max()
    evidence = agreed(
        same > 0.999 and apart < 1.95 * np.sqrt(2 / permutations),
        f"{same:.2%} of scores within 0.1%, and p within {apart:.3f}",
    )
    work = (
        f"TFCE, {permutations:,} permutations of {PEOPLE} people, "
        f"{len(positions)} × {FREQUENCIES} × {TIMES} points, two cores"
    )
    print(HEADER, line(work, "MNE-Python", theirs, own, 10, evidence), sep="\n")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        main(int(sys.argv[1]) if len(sys.argv) > 1 else 2000, Path(temporary))
