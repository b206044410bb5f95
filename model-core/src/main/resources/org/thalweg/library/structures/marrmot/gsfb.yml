# Generalised surface infiltration baseflow (MARRMoT 20).
# Nathan and McMahon (1990), Civil Eng. Trans., 157; Ye, Bates, Viney and Sivapalan (1997), WRR 33, 153.
caveat: >-
  MARRMoT's smoothing reverses infiltration just under its threshold, which can draw the subsurface and deep stores
  below zero; that is kept.
parameters:
  c: {value: 0.02, range: non-negative, search: [0, 1], units: d-1, about: rate of return from the deep store}
  ndc: {value: 0.5, range: [0.001, 0.999], search: [0.05, 0.95], units: 1, about: non-draining share of smax}
  smax: {value: 300, range: positive, search: [1, 2000], units: mm, about: surface capacity}
  emax: {value: 5, range: non-negative, search: [0, 20], units: mm d-1, about: evaporation at the threshold}
  frate: {value: 100, range: non-negative, search: [0, 200], units: mm d-1, about: infiltration capacity}
  b: {value: 0.5, range: [0, 1], units: 1, about: baseflow share}
  dpf: {value: 0.05, range: non-negative, search: [0, 1], units: d-1, about: drainage rate}
  sdrmax: {value: 90, range: positive, search: [1, 300], units: mm, about: baseflow threshold}
stores:
  surface: {about: surface}
  subsurface: {signed: true, about: subsurface}
  deep: {signed: true, about: deep}
let:
  threshold: ndc * smax
fluxes:
  rain: {from: precipitation, to: surface, rate: P}
  evaporation: {from: surface, to: evapotranspiration, rate: "limited(min(PET, emax * surface / threshold), surface)"}
  surface_flow: {from: surface, to: runoff, rate: "P * over(surface, smax)"}
  infiltration: {from: surface, to: subsurface, rate: "limited(frate, surface - threshold) * over(surface, threshold)"}
  baseflow: {from: subsurface, to: runoff, rate: b * dpf * pos(subsurface - sdrmax)}
  percolation: {from: subsurface, to: deep, rate: (1 - b) * dpf * subsurface}
  return_flow: {from: deep, to: surface, rate: "c * deep * (1 - min(1, surface / threshold))"}
