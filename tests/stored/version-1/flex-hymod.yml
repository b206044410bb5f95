model: flex
version: 1
forcing: ../../../examples/flex/weather.csv
preset: hymod
observed: Q
parameters: {Smax: 180, beta: 0.9, uz.S0: 90, k: 0.5, lz.k: 0.03}
calibration:
  method: cmaes
  objective: KGE
  budget: 2000
  period: [2002-01-01, 2002-12-31]
  validation: [2003-01-01, 2003-12-31]
  parameters:
    Smax: [100, 600]
    beta: {lower: 0.1, upper: 5, log: true}
    k: [0.05, 2]
    lz.k: {lower: 0.001, upper: 0.5, log: true}
    m: 0.01
  order:
    - lz.k < cr1.k
