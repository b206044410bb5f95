"""SALib finds Sobol's indices of the mean flow. All of its samples run in one call."""

import pandas as pd
import thalweg
from SALib.analyze import sobol
from SALib.sample.sobol import sample

setup = thalweg.load("examples/flex/gr4j-classic.yml")
bounds = setup.bounds
problem = {
    "num_vars": len(bounds),
    "names": list(bounds.index),
    "bounds": bounds[["lower", "upper"]].to_numpy(),
}
sets = sample(problem, 256, calc_second_order=False, seed=1)
mean_flow = setup.run(sets)["outlet.Q"].mean("time").values
indices = sobol.analyze(problem, mean_flow, calc_second_order=False, seed=1)
total = pd.Series(indices["ST"], bounds.index)
print(total)
