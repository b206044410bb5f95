# Alpine 2 (MARRMoT 12).
# Eder, Sivapalan and Nachtnebel (2003), Hydrol. Process. 17, 2125.
caveat: >-
  In MARRMoT snow that falls on a full soil drains it; that is kept.
parameters:
  tt: {value: 0, search: [-3, 5], units: degC, about: snowfall and melt threshold}
  ddf: {value: 3, range: non-negative, search: [0, 20], units: mm K-1 d-1, about: degree-day factor}
  smax: {value: 300, range: positive, search: [1, 2000], units: mm, about: soil capacity}
  cfc: {value: 0.5, range: [0.001, 0.999], search: [0.05, 0.95], units: 1, about: field capacity over smax}
  tcin: {value: 0.05, range: non-negative, search: [0, 1], units: d-1, about: interflow rate}
  tcbf: {value: 0.02, range: non-negative, search: [0, 1], units: d-1, about: baseflow rate}
stores:
  snow: {about: snow}
  soil: {about: soil}
fluxes:
  snowfall: {from: precipitation, to: snow, rate: "P * snow_share(T, tt)"}
  rain: {from: precipitation, to: soil, rate: rest}
  melt: {from: snow, to: soil, rate: "phase_change(ddf * (T - tt), snow)"}
  evaporation: {from: soil, to: evapotranspiration, rate: "limited(PET, soil)"}
  saturation_excess: {from: soil, to: runoff, rate: "(P + melt) * over(soil, smax)"}
  interflow: {from: soil, to: runoff, rate: tcin * pos(soil - cfc * smax)}
  baseflow: {from: soil, to: runoff, rate: tcbf * soil}
