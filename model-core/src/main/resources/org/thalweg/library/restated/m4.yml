# M4: a soil and a fast store.
# Kavetski and Fenicia (2011), Water Resour. Res. 47, W11511.
parameters:
  Smax: {value: 50, range: positive, search: {lower: 10, upper: 2000, log: true}, units: mm, about: capacity of the soil}
  Ce: {value: 1, range: non-negative, search: [0.5, 1.5], units: 1, about: factor on potential evapotranspiration}
  m: {value: 0.01, range: positive, units: 1, about: filling at which evaporation falls to about half}
  beta: {value: 2, range: non-negative, search: {lower: 0.1, upper: 10, log: true}, units: 1, about: exponent of runoff generation}
  k: {value: 0.1, range: non-negative, search: {lower: 1.0e-5, upper: 1, log: true}, about: outflow at a storage of 1 mm}
  alpha: {value: 1, range: non-negative, search: [1, 4], units: 1, about: exponent of the outflow}
stores: {UR: 25, FR: 10}
fluxes:
  rain: {from: precipitation, to: UR, rate: P}
  evaporation: {from: UR, to: evapotranspiration, rate: Ce * (1 + m) * PET * UR / (UR + m * Smax)}
  excess: {from: UR, to: FR, rate: P * (UR / Smax)^beta}
  flow: {from: FR, to: runoff, rate: k * FR^alpha}
