# A reach whose inflow comes from a coupler, hour by hour.
model: arma
forcing: coupler
start: 2020-06-01 00:00
step: 1 h
initial: 24
responses:
  - {from: 0, iuh: diffusion, u: 4, d: 12, x: 30}
  - {from: 140, ar: [0.9, -0.15], ma: [0, 0.25]}
