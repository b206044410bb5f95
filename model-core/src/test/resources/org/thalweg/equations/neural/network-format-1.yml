# A trained neural network, written by Thalweg.
version: 1
about:
  "trained on": "synthetic data"
inputs:
  "clay": {mean: 20, spread: 10}
  "slope": {mean: 5, spread: 2.5}
outputs:
  "smax": {range: [10, 1000], scale: log}
  "threshold": {range: [-3, 3], scale: linear}
# A line for each unit: its bias, then its weights on the layer before.
layers:
  - - [0.1, 0.5, -0.25]
    - [-0.2, 1.5e-7, 1]
  - - [0.3, 1, -2]
    - [0, -0.5, 0.75]
