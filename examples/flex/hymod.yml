# HYMOD on three years of synthetic daily weather.
model: flex
forcing: weather.csv
preset: hymod
observed: Q
parameters:
  Smax: 180
  beta: 0.9
  uz.S0: 90
  k: 0.5       # every store's k ...
  lz.k: 0.03   # ... but the longer key wins
report: [outlet.hymod.uz.S, outlet.hymod.uz.E]
