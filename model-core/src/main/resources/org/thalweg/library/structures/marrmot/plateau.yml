# FLEX-Topo plateau (MARRMoT 15).
# Savenije (2010), HESS 14, 2681.
parameters:
  fmax: {value: 100, range: non-negative, search: [0, 200], units: mm d-1, about: infiltration capacity}
  dp: {value: 2.5, range: non-negative, search: [0, 5], units: mm d-1, about: interception loss}
  sumax: {value: 300, range: positive, search: [1, 2000], units: mm, about: soil capacity}
  lp: {value: 0.5, range: [0.001, 0.999], search: [0.05, 0.95], units: 1, about: wilting point over sumax}
  p: {value: 0.5, range: [0, 1], units: 1, about: evaporation factor}
  tp: {value: 2.5, range: positive, search: {lower: 1, upper: 120, log: true}, units: d, about: lag base}
  c: {value: 2, range: non-negative, search: [0, 4], units: mm d-1, about: capillary rise}
  kp: {value: 0.02, range: non-negative, search: [0, 1], units: d-1, about: baseflow rate}
stores:
  soil: {about: soil}
  groundwater: {about: groundwater}
junctions: [ground]
fluxes:
  net_rain: {from: precipitation, to: ground, rate: pos(P - dp)}
  interception: {from: precipitation, to: evapotranspiration, rate: rest}
  infiltration: {from: ground, to: soil, rate: "min(net_rain, fmax)"}
  infiltration_excess: {from: ground, to: runoff, rate: rest, lag: {shape: half-triangular, length: tp}}
  transpiration:
    from: soil
    to: evapotranspiration
    rate: limited(PET * pos(p * (soil - lp * sumax) / ((1 - lp) * sumax)), soil)
  recharge: {from: soil, to: groundwater, rate: "(infiltration + capillary_rise) * over(soil, sumax)"}
  capillary_rise: {from: groundwater, to: soil, rate: "limited(c, groundwater)"}
  baseflow: {from: groundwater, to: runoff, rate: kp * groundwater}
