"""Sweep parameters of the contact FMU on a Dask cluster, and print the steady forces as CSV.

cargo run --release -- fmu
python examples/dask/parameter_sweep.py [--scheduler tcp://HOST:8786]

The FMU travels to the workers as bytes, so they need FMPy but no shared files.
"""

import argparse
import itertools
from pathlib import Path
from tempfile import TemporaryDirectory

import fmpy
from distributed import Client

GRID: dict[str, list[float]] = {
    "n": [0, 1, 2],
    "k0_y": [120.0, 180.0, 240.0, 300.0],
    "Fz": [2000.0, 4000.0, 6000.0],
    "slip_y": [0.0001, 0.01, 0.03, 0.1],
}
BATCH = 24


def run_batch(cases: list[dict[str, float]], fmu: bytes) -> list[dict[str, float]]:
    """Add Fy and Mz after 20 ms at 16 m/s to each case. One instance is reset between them."""
    results = []
    with TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        archive = Path(scratch) / "contact.fmu"
        archive.write_bytes(fmu)
        folder = fmpy.extract(archive, Path(scratch) / "contact")
        description = fmpy.read_model_description(folder)
        instance = fmpy.instantiate_fmu(folder, description, "CoSimulation")
        for case in cases:
            history = fmpy.simulate_fmu(
                folder,
                stop_time=0.02,
                output_interval=1e-3,
                start_values={"rolling_speed": 16.0, **case},
                model_description=description,
                fmu_instance=instance,
            )
            results.append({**case, "Fy": float(history["Fy"][-1]), "Mz": float(history["Mz"][-1])})
            instance.reset()
        instance.freeInstance()
    return results


def sweep(client: Client, fmu: Path) -> list[dict[str, float]]:
    cases = [dict(zip(GRID, values, strict=True)) for values in itertools.product(*GRID.values())]
    batches = [cases[first : first + BATCH] for first in range(0, len(cases), BATCH)]
    content = client.scatter(fmu.read_bytes(), broadcast=True)
    return list(itertools.chain.from_iterable(client.gather(client.map(run_batch, batches, fmu=content))))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--fmu", type=Path, default=Path("dist/frbd_contact.fmu"))
    parser.add_argument("--scheduler", help="the address of a cluster; without it, two local workers are started")
    arguments = parser.parse_args()

    # FMPy changes the working directory while it loads an FMU, so each worker has one thread.
    local = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with Client(arguments.scheduler) if arguments.scheduler else Client(**local) as client:
        rows = sweep(client, arguments.fmu)
    print(",".join(rows[0]))
    for row in rows:
        print(",".join(map(str, row.values())))


if __name__ == "__main__":
    main()
