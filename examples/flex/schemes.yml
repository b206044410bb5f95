# A parameter that follows the temperature, and a scheme for each store. Synthetic weather.
model: flex
forcing: weather.csv
solver: {root: pegasus, tol_f: 1.0e-12, tol_x: 1.0e-12}
units:
  basin:
    elements:
      soil:
        type: unsaturated
        Smax: 150
        Ce: {column: T, scale: 0.01, offset: 0.9}
        m: 0.05
        beta: 2.5
        S0: 80
      fast: {type: power, in: soil, k: 0.04, alpha: 1.4, S0: 5, solver: {scheme: rk4}}
      pond: {type: linear, in: fast, k: 0.6, S0: 1, solver: {scheme: explicit-euler}}
    out: pond
report: [outlet.basin.soil.S, outlet.basin.fast.S]
