# Degree-day snow. Hock (2003), J. Hydrol. 282, 104-115.
# Example: pack = 10, P = 1, T = 2 gives pack = 4, melt = 6, rain = 1.
scheme: in-order
parameters:
  threshold: {value: 0, range: [-3, 3], units: degC, about: temperature above which snow melts}
  factor: {value: 3, range: [0.5, 10], units: mm K-1 d-1, about: degree-day factor}
stores:
  pack: {about: snow water equivalent}
fluxes:
  snowfall: {from: precipitation, to: pack, rate: "if(T <= threshold, P, 0)"}
  rain: {from: precipitation, to: runoff, rate: rest}
  melt: {from: pack, to: runoff, rate: "min(pack / dt, factor * max(T - threshold, 0))"}
