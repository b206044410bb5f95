# A synthetic flood through a 30 km reach. Flows are in m3/s, lengths in km, and a step is an hour.
model: arma
forcing: flood.csv
inflow: [main, side]
observed: gauge
initial: 24
responses:
  - {from: 0, iuh: diffusion, u: 4, d: 12, x: 30}     # in the channel
  - {from: 60, iuh: diffusion, u: 6, d: 15, x: 30}    # faster as it fills
  - {from: 140, iuh: cascade, n: 3, k: 4}             # over the flood plain
