"""An FMI 2.0 co-simulation instance in FMPy, with its real variables by name."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

import fmpy


class Tyre:
    def __init__(self, folder: str) -> None:
        description = fmpy.read_model_description(folder)
        self.references = {variable.name: variable.valueReference for variable in description.modelVariables}
        self.fmu = fmpy.instantiate_fmu(folder, description, "CoSimulation")
        self.fmu.setupExperiment(startTime=0.0)
        self.fmu.enterInitializationMode()
        self.fmu.exitInitializationMode()

    def step(self, time: float, step: float, **inputs: float) -> None:
        self.fmu.setReal([self.references[name] for name in inputs], list(inputs.values()))
        self.fmu.doStep(time, step)

    def get(self, *names: str) -> list[float]:
        return list(self.fmu.getReal([self.references[name] for name in names]))


@contextmanager
def tyres(path: Path, count: int) -> Iterator[list[Tyre]]:
    """Several instances of one FMU, which are freed on leaving."""
    with TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        fmpy.extract(path, folder)
        instances = [Tyre(folder) for _ in range(count)]
        try:
            yield instances
        finally:
            for instance in instances:
                instance.fmu.freeInstance()
