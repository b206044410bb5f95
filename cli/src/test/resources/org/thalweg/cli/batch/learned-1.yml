# A trained neural network, written by Thalweg.
version: 1
about:
  "structure": "gr5j"
  "basins": "12"
  "folder": "/gone"
  "config": "model: flex\nforcing: weather.csv\npreset: gr5j\n"
inputs:
  "log(area)": {mean: 0, spread: 1}
outputs:
  "outlet.gr5j.x1": {range: [100, 200], scale: linear}
# A line for each unit: its bias, then its weights on the layer before.
layers:
  - - [0, 1]
