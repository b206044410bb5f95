"""SPOTPY calibrates a model of synthetic weather."""

import numpy as np
import spotpy
import thalweg


class Basin:
    def __init__(self, setup: thalweg.Setup) -> None:
        self.setup = setup
        self.observed = setup.observed["outlet.Q"].values
        ranges = setup.bounds.itertuples()
        self.ranges = [spotpy.parameter.Uniform(row.Index, row.lower, row.upper) for row in ranges]

    def parameters(self) -> np.ndarray:
        return spotpy.parameter.generate(self.ranges)

    def simulation(self, values: np.ndarray) -> np.ndarray:
        return self.setup.run(list(values))["outlet.Q"].values

    def evaluation(self) -> np.ndarray:
        return self.observed

    def objectivefunction(self, simulation: np.ndarray, evaluation: np.ndarray) -> float:
        return thalweg.scores(simulation, evaluation, "KGE").item()


basin = Basin(thalweg.load("examples/flex/gr4j-classic.yml"))
sampler = spotpy.algorithms.dds(basin, dbformat="ram", save_sim=False, random_state=1)
sampler.sample(300)
best = sampler.getdata()["like1"].max()
print(f"The best KGE is {best:.3f}")
