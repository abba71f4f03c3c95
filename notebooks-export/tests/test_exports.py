import json
import subprocess
from pathlib import Path

import jupytext
import mne
import nbclient
import nbformat
import numpy as np
import pytest
import scipy.io
from rolandic_results import Results

SCRIPTS = Path(__file__).resolve().parent.parent
NOTEBOOKS = {"motor": ["classification", "mu", "tables"], "erp": ["erp"], "ecog": ["ecog"]}


@pytest.mark.parametrize("study", NOTEBOOKS)
def test_notebooks_are_their_scripts_and_run(export, study):
    folder = export(study, "notebooks")
    assert {file.stem for file in folder.glob("*.ipynb")} == {*NOTEBOOKS[study], "tables"}
    for name in NOTEBOOKS[study]:
        notebook = nbformat.read(folder / f"{name}.ipynb", 4)
        nbformat.validate(notebook)
        for cell, script in zip(
            notebook.cells, jupytext.read(SCRIPTS / f"{name}.py").cells, strict=True
        ):
            assert cell.source == script.source or "Results(" in cell.source
        nbclient.execute(notebook, cwd=folder)
        shown = [
            key
            for cell in notebook.cells
            for out in cell.get("outputs", [])
            for key in out.get("data", {})
        ]
        assert "text/html" in shown
        assert "image/png" in shown or name == "tables"


def test_mne_gets_our_activations_positions_events_and_dipoles(kept, export):
    file = export("odd", "eeglab") / "007.set"
    epochs = mne.read_epochs_eeglab(file)
    ica = mne.preprocessing.read_ica_eeglab(file)
    sources = ica.get_sources(epochs).get_data()

    results = Results(kept / "odd")
    stored = results.table("epochs", subject="007")
    names = results.table("decompositions", subject="007").channel_names.iloc[0]
    signals = np.stack(
        [np.stack(list(stored.samples[stored.channel == name])) for name in names], 1
    )
    activations = np.stack(list(results.table("components", subject="007").weights)) @ signals
    # MNE-Python works in volts.
    assert np.abs(1e6 * sources - activations).max() < 1e-4 * np.abs(activations).max()

    maps = np.stack(list(results.table("components", subject="007")["map"]))
    assert ica.get_components().T == pytest.approx(maps, abs=1e-3)

    conditions = {code: name for name, code in epochs.event_id.items()}
    assert [conditions[code] for code in epochs.events[:, 2]] == list(
        stored.condition[stored.channel == "Cz"]
    )
    places = epochs.get_montage().get_positions()["ch_pos"]
    for channel in results.table("channels", subject="007").itertuples():
        assert places[channel.channel] == pytest.approx(0.085 * channel.position, abs=1e-6)
    models = scipy.io.loadmat(file, simplify_cells=True)["EEG"]["dipfit"]["model"]
    dipoles = results.table("dipoles", subject="007")[["x_mm", "y_mm", "z_mm"]]
    assert np.array([model["posxyz"] for model in models]) == pytest.approx(dipoles.to_numpy())


@pytest.mark.parametrize("study", ["odd", "motor"])
def test_the_bids_validator_finds_no_error(export, study):
    done = subprocess.run(
        ["bids-validator-deno", "--json", export(study, "bids")], capture_output=True, check=False
    )
    report = json.loads(done.stdout)
    assert [issue for issue in report["issues"]["issues"] if issue["severity"] == "error"] == []
    assert "eeg" in report["summary"]["dataTypes"]
