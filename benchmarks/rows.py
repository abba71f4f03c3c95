"""Ten times the tapping study's rows, with a 1 GB driver: benchmarks/run rows DIR [KEY=VALUE ...].

DIR holds the tapping recordings. The two executors are processes of their own, so SPARK_HOME must
name a Spark installation.
"""

import csv
import sys
import tempfile
from pathlib import Path

from ours import ROOT, rolandic

SETTINGS = ["features.rate=50 Hz", "classify.validation=subjects", "classify.chance=0"]
CLUSTER = ["--master", "local-cluster[2,1,2048]", "--driver-memory", "1g"]
COUNTS = ["true_positives", "false_negatives", "false_positives", "true_negatives"]


def main(recordings: str, settings: list[str]) -> None:
    """Run the study at ten times its rate of rows, and print its time and scores."""
    with tempfile.TemporaryDirectory() as output:
        command = ["run", str(ROOT / "conf" / "tapping-fnirs.conf")]
        command += ["--input", recordings, "--output", output]
        for setting in SETTINGS + settings:
            command += ["--set", setting]
        seconds = rolandic(*command, "--", *CLUSTER, "--executor-memory", "2g")
        print(f"The whole process took {seconds:.0f} s.")
        print("| model | rows | AUC |")
        print("| --- | --- | --- |")
        with Path(output, "tables", "classifier_scores.csv").open(encoding="utf-8-sig") as table:
            for score in csv.DictReader(table):
                rows = sum(int(score[count]) for count in COUNTS)
                print(f"| {score['model']} | {rows} | {float(score['auc']):.3f} |")


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2:])
