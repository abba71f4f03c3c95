"""Our ICLabel beside mne-icalabel on the same components, and our built-in labels beside both.

It labels a wide band and the motor study's epochs. Arguments after the folder are settings.
"""

import sys
import tempfile
from importlib.resources import files
from pathlib import Path

import mne
import numpy as np
import ours
import pandas as pd
from mne_icalabel.iclabel import iclabel_label_components
from numpy.typing import NDArray

LABELS = ["brain", "muscle", "eye", "heart", "line-noise", "channel-noise", "other"]
NETWORK = files("mne_icalabel.iclabel.network") / "assets" / "ICLabelNet.onnx"
HEAD_METRES = 0.095
TUNED_ON = ["S001", "S002", "S003", "S004", "S005"]
WIDE_BAND = """
recordings.pattern = "{subject}/{subject}R{run:03|07|11}.edf"
conditions {}
filter { band = [1 Hz, off], line = 60 Hz }
epochs { window = [0 s, 2 s], reference = average, reject = off }
"""
Array = NDArray[np.floating]


def table(output: Path, name: str, subject: str) -> pd.DataFrame:
    """Read one subject's rows."""
    return pd.read_parquet(output / "lake" / name / f"subject={subject}")


def as_mne(
    microvolts: Array, rate_hz: float, sites: dict[str, Array], weights: Array
) -> tuple[mne.EpochsArray, mne.preprocessing.ICA]:
    """Wrap epochs of [epoch, channel, sample] and weights of [component, channel]."""
    info = mne.create_info(list(sites), rate_hz, "eeg")
    metres = {name: HEAD_METRES * site for name, site in sites.items()}
    info.set_montage(mne.channels.make_dig_montage(metres, coord_frame="head"))
    ica = mne.preprocessing.ICA(method="infomax", fit_params={"extended": True})
    ica.current_fit = "epochs"
    ica.ch_names = list(sites)
    ica.n_components_ = len(weights)
    ica.pca_components_ = weights
    ica.pca_explained_variance_ = np.ones(len(weights))
    ica.unmixing_matrix_ = np.eye(len(weights))
    return mne.EpochsArray(1e-6 * microvolts, info), ica


def peer(output: Path, subject: str) -> pd.DataFrame:
    """Return mne-icalabel's label of each of our components, with its probability."""
    names = list(table(output, "decompositions", subject).channel_names[0])
    positions = table(output, "channels", subject).set_index("channel").position
    rows = table(output, "epochs", subject)
    signals = np.stack([np.stack(list(rows.samples[rows.channel == name])) for name in names], 1)
    epochs, ica = as_mne(
        signals.astype(np.float64),
        rows.sampling_rate_hz[0],
        {name: positions[name].astype(np.float64) for name in names},
        np.stack(list(table(output, "components", subject).weights)).astype(np.float64),
    )
    probabilities = iclabel_label_components(epochs, ica, inplace=False, backend="onnx")
    labels = [LABELS[best] for best in probabilities.argmax(axis=1)]
    return pd.DataFrame(
        {"subject": subject, "peer": labels, "probability": probabilities.max(axis=1)}
    )


def share(name: str, agrees: pd.Series) -> None:
    """Print how often something holds."""
    print(f"{name}: {agrees.sum()} of {len(agrees)} ({agrees.mean():.1%})")


def removal(name: str, found: pd.DataFrame) -> None:
    """Print what removing the built-in eye, muscle and heart would do where ICLabel is sure."""
    sure = found[found.probability >= 0.8]
    removed = sure.rules.isin(["eye", "muscle", "heart"])
    share(f"{name}, agreement", found.rules == found.peer)
    share(f"{name}, brain removed", removed[sure.peer == "brain"])
    for label in ("eye", "muscle"):
        share(f"{name}, {label} found", sure.rules[sure.peer == label] == label)


def main(study: Path, recordings: str, settings: list[str], output: Path) -> None:
    """Print the agreements, and the built-in labels against ICLabel's."""
    run = ["--input", recordings, "--output", str(output), "--until", "artefacts"]
    run += [word for setting in settings for word in ("--set", setting)]
    columns = {}
    for name, network in (("rules", "off"), ("ours", NETWORK)):
        ours.rolandic("run", study, *run, "--set", f'artefacts.iclabel="{network}"')
        folders = (output / "lake" / "component_labels").glob("subject=*")
        subjects = sorted(folder.name.removeprefix("subject=") for folder in folders)
        columns[name] = [
            label for one in subjects for label in table(output, "component_labels", one).label
        ]
    found = pd.concat([peer(output, one) for one in subjects], ignore_index=True).assign(**columns)
    same = found.rules == found.peer
    share("Our ICLabel agrees with mne-icalabel", found.ours == found.peer)
    share("The built-in labels agree with it", same)
    share("Where ICLabel gives at least 80%", same[found.probability >= 0.8])
    share("Where neither says other", same[(found.rules != "other") & (found.peer != "other")])
    tuned = found.subject.isin(TUNED_ON)
    removal("Tuning participants", found[tuned])
    removal("Held-out participants", found[~tuned])
    print(pd.crosstab(found.rules.rename("built-in"), found.peer.rename("ICLabel")).to_string())
    if (found.ours == found.peer).mean() < 0.95:
        sys.exit("Our ICLabel agrees on fewer than 95% of the components")


if __name__ == "__main__":
    mne.set_log_level("error")
    with tempfile.TemporaryDirectory() as scratch:
        wide = Path(scratch) / "wide-band.conf"
        wide.write_text(WIDE_BAND)
        for file in (wide, ours.ROOT / "conf" / "motor-mu.conf"):
            print(file.name)
            main(file, sys.argv[1], sys.argv[2:], Path(scratch) / file.stem)
