# The snow of TUWmodel's HBV: a pack without liquid water, and a factor for the gauges' undercatch.
# Parajka, Merz and Bloeschl (2007), Hydrol. Process. 21, 435-446.
# Example: pack = 10, P = 4, T = 1 gives snowfall = 1, undercatch = 0.2, rain = 3, melt = 1.2, pack = 10.
scheme: in-order
parameters:
  scf: {value: 1.2, range: non-negative, search: [0.9, 1.5], units: 1, about: factor on snowfall}
  ddf: {value: 1.2, range: non-negative, search: [0, 5], units: mm K-1 d-1, about: degree-day factor}
  tr: {value: 2, search: [1, 3], units: degC, about: temperature above which all is rain}
  ts: {value: -2, search: [-3, 1], units: degC, about: temperature below which all is snow}
  tm: {value: 0, search: [-2, 2], units: degC, about: temperature above which snow melts}
stores:
  pack: {about: snow water equivalent}
terms: [snowfall_correction]
let:
  potential: ddf * max(T - tm, 0)
fluxes:
  snowfall: {from: precipitation, to: pack, rate: "if(T < ts, P, if(T >= tr, 0, P * (tr - T) / (tr - ts)))"}
  rain: {from: precipitation, to: runoff, rate: rest}
  undercatch: {from: snowfall_correction, to: pack, rate: (scf - 1) * snowfall}
  melt: {from: pack, to: runoff, rate: "if(pack - potential * dt < 0.0001, pack / dt, potential)"}
