"""Time the wheel that `frbd fit tir` makes of a file, in evaluations of the Magic Formula that pace_wheel.c has.

python benches/pace_wheel.py target/release [--tir FILE] [--solver polynomial]
    [--step RATIO] [--worst RATIO] [--batch RATIO]

It exits with 1 where a given ratio is exceeded.
"""

import argparse
import math
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent


def measure(build: Path, tir: Path, solver: str, folder: Path) -> list[list[str]]:
    """For each run: its name, the two times in µs, and their ratio."""
    tyre, program = folder / "tyre.toml", folder / "pace_wheel"
    subprocess.run([build / "frbd", "fit", "tir", tir, "--out", tyre], check=True)
    tyre.write_text(f'{tyre.read_text()}\nsolver = "{solver}"\n')
    flags = ["-O3", "-march=native", f"-I{HERE.parent / 'include'}"]
    libraries = [f"-L{build}", "-lfrbd", "-lm", f"-Wl,-rpath,{build}"]
    subprocess.run(["cc", *flags, HERE / "pace_wheel.c", "-o", program, *libraries], check=True)
    return [line.split() for line in subprocess.check_output([program, tyre], text=True).splitlines()]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("build", type=Path, help="the folder with frbd and libfrbd.so")
    parser.add_argument("--tir", type=Path, default=HERE.parent / "tests/data/invented.tir")
    parser.add_argument("--solver", choices=["cells", "polynomial"], default="cells")
    for limit in ("--step", "--worst", "--batch"):
        parser.add_argument(limit, type=float, default=math.inf, metavar="RATIO")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        rows = measure(arguments.build.resolve(), arguments.tir, arguments.solver, Path(scratch))
    for run, own, other, ratio in rows:
        print(f"{run}: {ratio} evaluations ({own} µs against {other} µs)")
    sys.exit(any(float(ratio) > getattr(arguments, run, arguments.step) for run, _, _, ratio in rows))
