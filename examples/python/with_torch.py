"""A network learns from three synthetic basins how GR4J's parameters follow from an attribute."""

import pandas as pd
import thalweg
import torch

weather = pd.read_csv("examples/flex/weather.csv", index_col="date", parse_dates=True)
setup = thalweg.load({"preset": "gr4j-classic"}, forcing=weather)

# The basins share their weather, so they are members of one run. Others need a set-up each.
soil_depth = torch.tensor([[0.3], [1.0], [2.0]])
observed = thalweg.torch.run(setup, {"x1": 250 * soil_depth[:, 0], "x3": 60})

torch.manual_seed(1)
network = torch.nn.Sequential(torch.nn.Linear(1, 8), torch.nn.Tanh(), torch.nn.Linear(8, 4))
optimiser = torch.optim.Adam(network.parameters(), lr=0.03)
for step in range(151):
    flow = thalweg.torch.run(setup, thalweg.torch.within_bounds(setup, network(soil_depth)))
    loss = (flow - observed).square().mean()
    optimiser.zero_grad()
    loss.backward()
    optimiser.step()
    if step % 50 == 0:
        print(f"step {step}: mean squared error {loss.item():.5f}")
