"""examples/flex/network.yml, composed in Python."""

import pandas as pd
import thalweg
from thalweg import Element, Network, Node, Unit

snow = Element("snow", "snow", t0=0.5, k=3, m=2)
soil = Element("soil", "unsaturated", snow, Smax=110, Ce=0.9, m=0.01, beta=2.4, S0=60)
split = Element("split", "split", soil, deep=0.35, quick="rest")
delay = Element("delay", "half-triangular", split["quick"], lag=2.6)
fast = Element("fast", "power", delay, k=0.06, alpha=1.7)
slow = Element("slow", "linear", split["deep"], k=0.015, S0=30)
hill = Unit("hill", [fast, slow])
plain = Unit("plain", preset="gr4j")

responses = [
    {"from": 0, "iuh": "diffusion", "u": 25, "d": 90, "x": 50},
    {"from": 20, "iuh": "cascade", "n": 2, "k": 1.5},
]
lower = Node("lower", 780, {hill: 0.3, plain: 0.7}, observed="Q")
upper = Node(
    "upper",
    420,
    hill,
    to=lower,
    columns={"P": {"column": "P", "scale": 1.25}, "T": {"column": "T", "offset": -3}},
    internal={"type": "triangular", "lag": 2.2},
    external={"type": "arma", "responses": responses},
)
values = {"x1": 240, "x3": 40, "x4": 2.4, "ps.S0": 120, "lower.hill.soil.Smax": 170}
network = Network([upper, lower], parameters=values)

weather = pd.read_csv("examples/flex/weather.csv", index_col="date", parse_dates=True)
run = thalweg.load(network, forcing=weather).run(variables="snow.S")
print(run.scores())
