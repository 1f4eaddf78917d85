"""Time one set, step and get of the contact's FMI 2.0 FMU against first-order upwind, which pace.c has.

python benches/pace.py dist/frbd_contact.fmu [RATIO]

It exits with 1 unless both runs are RATIO times faster than upwind, and agree with it.
"""

import argparse
import os
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path
from xml.etree import ElementTree

NAMES = ("slip_x", "slip_y", "spin", "rolling_speed", "Fz", "Fx", "Fy", "Mz")
# The forces of the two may be this share of the load apart.
AGREEMENT = 0.03


def measure(fmu: Path, folder: Path) -> list[list[str]]:
    """For each run: its name, the two times in µs, their ratio, and the gap between the forces."""
    with zipfile.ZipFile(fmu) as archive:
        archive.extractall(folder)
    model = ElementTree.parse(folder / "modelDescription.xml").getroot()
    references = {entry.attrib["name"]: entry.attrib["valueReference"] for entry in model.iter("ScalarVariable")}
    library, program = folder / "binaries/linux64" / f"{model.attrib['modelName']}.so", folder / "pace"
    source = Path(__file__).with_name("pace.c")
    subprocess.run(["cc", "-O3", "-march=native", source, "-o", program, "-lm", "-ldl"], check=True)
    printed = subprocess.check_output(
        [program, library, model.attrib["guid"], *(references[name] for name in NAMES)],
        env={**os.environ, "RESOURCES": (folder / "resources").as_uri()},
        text=True,
    )
    return [line.split() for line in printed.splitlines()]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("fmu", type=Path)
    parser.add_argument("ratio", type=float, nargs="?", default=0.0)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        rows = measure(arguments.fmu, Path(scratch))
    is_met = True
    for run, *numbers in rows:
        own, other, ratio, gap = map(float, numbers)
        is_met &= ratio >= arguments.ratio and gap <= AGREEMENT
        print(f"{run}: {ratio:.1f} times faster ({own:.2f} µs against {other:.0f} µs, forces {gap:.1%} of Fz apart)")
    sys.exit(not is_met)
