# MOPEX 1 (MARRMoT 24).
# Ye, Yaeger, Coopersmith, Cheng and Sivapalan (2012), HESS 16, 4447.
parameters:
  s1max: {value: 300, range: positive, search: [1, 2000], units: mm, about: soil capacity}
  tw: {value: 0.02, range: non-negative, search: [0, 1], units: d-1, about: leakage rate}
  tu: {value: 0.05, range: non-negative, search: [0, 1], units: d-1, about: subsurface flow rate}
  se: {value: 300, range: positive, search: [1, 2000], units: mm, about: evaporation scale of the subsurface}
  tc: {value: 0.3, range: non-negative, search: [0, 1], units: d-1, about: routing rate}
stores:
  soil: {about: soil}
  subsurface: {about: subsurface}
  fast: {about: fast routing}
  slow: {about: slow routing}
fluxes:
  rain: {from: precipitation, to: soil, rate: P}
  soil_evaporation: {from: soil, to: evapotranspiration, rate: "linear_et(PET, soil, s1max)"}
  saturation_excess: {from: soil, to: fast, rate: "P * over(soil, s1max)"}
  leakage: {from: soil, to: subsurface, rate: tw * soil}
  deep_evaporation: {from: subsurface, to: evapotranspiration, rate: "linear_et(PET, subsurface, se)"}
  drainage: {from: subsurface, to: slow, rate: tu * subsurface}
  fast_flow: {from: fast, to: runoff, rate: tc * fast}
  slow_flow: {from: slow, to: runoff, rate: tc * slow}
