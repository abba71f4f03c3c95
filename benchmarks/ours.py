"""Starts Rolandic, and the Java halves of the benchmarks."""

import json
import subprocess
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent


def rolandic(*arguments: str | Path) -> None:
    """Run the command line."""
    subprocess.run([ROOT / "rolandic", *arguments], check=True, capture_output=True)


def java(name: str, scratch: Path, *arguments: object) -> list[dict[str, Any]]:
    """Compile and run one class of this folder, which prints a JSON object per line."""
    target = ROOT / "jobs" / "target"
    path = f"{scratch}:{target / 'rolandic.jar'}:{(target / 'spark.classpath').read_text()}"
    source = ROOT / "benchmarks" / f"{name}.java"
    subprocess.run(["javac", "-proc:none", "-cp", path, "-d", scratch, source], check=True)
    command = [
        "java",
        f"@{ROOT / 'conf' / 'jvm.options'}",
        "-XX:+UseParallelGC",
        "-Xmx4g",
        "-cp",
        path,
        name,
    ]
    done = subprocess.run([*command, *map(str, arguments)], check=True, stdout=subprocess.PIPE)
    return [json.loads(line) for line in done.stdout.splitlines()]
