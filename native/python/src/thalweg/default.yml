# The set-up of Thalweg.initialize(""): HYMOD on three years of synthetic daily weather.
model: flex
forcing: metadata/weather.csv
preset: hymod
nodes:
  outlet: {area: 100.0, units: {hymod: 1}}
parameters:
  Smax: 180.0
  beta: 0.9
  quick: 0.6
  k: 0.5
  lz.k: 0.03
  uz.S0: 0
bmi:
  time_units: d
