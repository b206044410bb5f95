model: arma
version: 1
forcing: ../../../examples/arma/flood.csv
inflow: [main, side]
observed: gauge
initial: 24
responses:
  - {from: 0, iuh: diffusion, u: 4, d: 12, x: 30}
  - {from: 60, iuh: diffusion, u: 6, d: 15, x: 30}
  - {from: 140, iuh: cascade, n: 3, k: 4}
