# MOPEX 3 (MARRMoT 31).
# Ye, Yaeger, Coopersmith, Cheng and Sivapalan (2012), HESS 16, 4447.
parameters:
  tcrit: {value: 0, search: [-3, 3], units: degC, about: snowfall and melt threshold}
  ddf: {value: 3, range: non-negative, search: [0, 20], units: mm K-1 d-1, about: degree-day factor}
  s2max: {value: 300, range: positive, search: [1, 2000], units: mm, about: soil capacity}
  tw: {value: 0.02, range: non-negative, search: [0, 1], units: d-1, about: leakage rate}
  tu: {value: 0.05, range: non-negative, search: [0, 1], units: d-1, about: subsurface flow rate}
  se: {value: 0.5, range: [0.001, 0.999], search: [0.05, 0.95], units: 1, about: evaporation scale over s3max}
  s3max: {value: 300, range: positive, search: [1, 2000], units: mm, about: subsurface capacity}
  tc: {value: 0.3, range: non-negative, search: [0, 1], units: d-1, about: routing rate}
stores:
  snow: {about: snow}
  soil: {about: soil}
  subsurface: {about: subsurface}
  fast: {about: fast routing}
  slow: {about: slow routing}
let:
  liquid: rain + melt
fluxes:
  snowfall: {from: precipitation, to: snow, rate: "P * snow_share(T, tcrit)"}
  rain: {from: precipitation, to: soil, rate: rest}
  melt: {from: snow, to: soil, rate: "phase_change(ddf * (T - tcrit), snow)"}
  soil_evaporation: {from: soil, to: evapotranspiration, rate: "linear_et(PET, soil, s2max)"}
  saturation_excess: {from: soil, to: fast, rate: "liquid * over(soil, s2max)"}
  leakage: {from: soil, to: subsurface, rate: tw * soil}
  deep_evaporation: {from: subsurface, to: evapotranspiration, rate: "linear_et(PET, subsurface, se * s3max)"}
  overflow_below: {from: subsurface, to: fast, rate: "leakage * over(subsurface, s3max)"}
  drainage: {from: subsurface, to: slow, rate: tu * subsurface}
  fast_flow: {from: fast, to: runoff, rate: tc * fast}
  slow_flow: {from: slow, to: runoff, rate: tc * slow}
