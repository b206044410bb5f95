model: flex
version: 1
forcing: ../../../examples/flex/weather.csv
units:
  hill:
    elements:
      snow:  {type: snow, t0: 0.5, k: 3, m: 2}
      soil:  {type: unsaturated, in: snow, Smax: 110, Ce: 0.9, m: 0.01, beta: 2.4, S0: 60}
      split: {type: split, in: soil, deep: 0.35, quick: rest}
      delay: {type: half-triangular, in: split.quick, lag: 2.6}
      fast:  {type: power, in: delay, k: 0.06, alpha: 1.7}
      slow:  {type: linear, in: split.deep, k: 0.015, S0: 30}
    out: [fast, slow]
  plain: {preset: gr4j}
nodes:
  upper:
    area: 420
    to: lower
    units: {hill: 1}
    columns: {P: {column: P, scale: 1.25}, T: {column: T, offset: -3}}
    internal: {type: triangular, lag: 2.2}
    external:
      type: arma
      responses:
        - {from: 0, iuh: diffusion, u: 25, d: 90, x: 50}
        - {from: 20, iuh: cascade, n: 2, k: 1.5}
  lower:
    area: 780
    units: {hill: 0.3, plain: 0.7}
    observed: Q
parameters:
  x1: 240
  x3: 40
  x4: 2.4
  ps.S0: 120
  lower.hill.soil.Smax: 170
report: [upper.hill.snow.S, lower.plain.rs.F]
