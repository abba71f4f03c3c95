"""Our classifiers beside scikit-learn's, on the same table, folds and two cores.

With no argument, the table is simulated at the size of the stuttering study. With the output
folder of a study, that study's own features and scores are used, and only the peer is run.
"""

import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import numpy as np
import ours
import pandas as pd
from numpy.typing import NDArray
from sklearn.ensemble import RandomForestClassifier
from sklearn.kernel_approximation import Nystroem
from sklearn.linear_model import LogisticRegression
from sklearn.model_selection import LeaveOneGroupOut, cross_val_score
from sklearn.neighbors import KNeighborsClassifier
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.svm import SVC, LinearSVC

Array = NDArray[Any]


def peer(model: str, values: Array, labels: Array, subjects: Array, trees: int) -> float:
    """Return scikit-learn's mean AUC with each subject held out."""
    approximate = [Nystroem(gamma=1 / values.shape[1], n_components=256), LinearSVC(loss="hinge")]
    stages = {
        "logistic": [LogisticRegression()],
        "knn": [KNeighborsClassifier()],
        "svm": approximate if len(values) > 12_000 else [SVC()],
        "forest": [RandomForestClassifier(trees, max_depth=12, random_state=0)],
    }[model]
    pipeline = make_pipeline(StandardScaler(), *stages)
    folds = LeaveOneGroupOut()
    scores = cross_val_score(
        pipeline, values, labels, groups=subjects, cv=folds, scoring="roc_auc", n_jobs=2
    )
    return float(scores.mean())


def study(output: Path) -> None:
    """Print a study's AUCs beside the peer's."""
    rows = pd.read_parquet(output / "lake" / "features")
    table = np.stack(list(rows["values"])), rows.positive.to_numpy(), rows.subject.to_numpy(str)
    scores = pd.read_csv(output / "tables" / "classifier_scores.csv")
    for score in scores[scores.validation == "subjects"].itertuples():
        print(f"| {score.model} | {peer(score.model, *table, 100):.3f} | {score.auc:.3f} |")


def simulated(scratch: Path) -> None:
    """Time both sides on 112,000 rows of 36 features, a tenth of them positive."""
    random = np.random.default_rng(0)
    values = random.standard_normal((112_000, 36), dtype=np.float32)
    drive = values[:, 0] + values[:, 1] * values[:, 2] + random.standard_normal(len(values))
    labels, subjects = drive > np.quantile(drive, 0.9), np.arange(len(values)) // 11_200
    np.column_stack([subjects, labels, values]).astype("<f4").tofile(scratch / "table")
    print("| model | scikit-learn | ours | ratio | AUC: scikit-learn, ours |")
    print("| --- | --- | --- | --- | --- |")
    totals = np.zeros(2)
    for own in ours.java("ClassifyBenchmark", scratch, scratch / "table", 36, 24):
        start = time.perf_counter()
        auc = peer(own["model"], values, labels, subjects, 24)
        seconds, mine = time.perf_counter() - start, own["seconds"]
        totals += [seconds, mine]
        print(
            f"| {own['model']} | {seconds:.0f} s | {mine:.0f} s "
            f"| {seconds / mine:.2f} | {auc:.3f}, {own['auc']:.3f} |"
        )
    print(f"| all | {totals[0]:.0f} s | {totals[1]:.0f} s | {totals[0] / totals[1]:.2f} | |")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        if len(sys.argv) > 1:
            study(Path(sys.argv[1]))
        else:
            simulated(Path(folder))
