# GR5H's interception store, which evaporates first and overflows after.
# Ficchi, Perrin and Andreassian (2019), J. Hydrol. 575, 1308-1327.
# Example: imax = 1, store = 0.5, P = 2, PET = 0.25 gives evaporation = 0.25, throughfall = 1.25, store = 1.
scheme: in-order
parameters:
  imax: {value: 0.7, range: non-negative, search: [0, 3], units: mm, about: capacity of the interception store}
stores:
  store: {about: intercepted water}
fluxes:
  rain: {from: precipitation, to: store, rate: P}
  evaporation: {from: store, to: evapotranspiration, rate: "min(PET, store / dt)"}
  throughfall: {from: store, to: runoff, rate: "max(store - imax, 0) / dt"}
