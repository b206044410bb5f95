# HYMOD by the hour, with precipitation and temperature from a coupler.
model: flex
forcing: coupler
start: 2020-06-01 00:00
step: 1 h
time_unit: h
pet: {method: oudin, latitude: 47}
preset: hymod
nodes:
  outlet: {area: 35, units: {hymod: 1}}
parameters: {Smax: 180, beta: 0.9, uz.S0: 90, k: 0.08, lz.k: 0.001}
