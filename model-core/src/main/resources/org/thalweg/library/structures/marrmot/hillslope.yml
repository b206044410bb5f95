# FLEX-Topo hillslope (MARRMoT 13).
# Savenije (2010), HESS 14, 2681.
parameters:
  dw: {value: 2.5, range: non-negative, search: [0, 5], units: mm d-1, about: interception loss}
  betaw: {value: 2, range: non-negative, search: [0, 10], units: 1, about: shape of the capacity distribution}
  swmax: {value: 300, range: positive, search: [1, 2000], units: mm, about: soil capacity}
  a: {value: 0.5, range: [0, 1], units: 1, about: surface share of runoff}
  th: {value: 2.5, range: positive, search: {lower: 1, upper: 120, log: true}, units: d, about: lag base}
  c: {value: 2, range: non-negative, search: [0, 4], units: mm d-1, about: capillary rise}
  kh: {value: 0.02, range: non-negative, search: [0, 1], units: d-1, about: baseflow rate}
stores:
  soil: {about: soil}
  groundwater: {about: groundwater}
junctions: [split]
fluxes:
  net_rain: {from: precipitation, to: soil, rate: pos(P - dw)}
  interception: {from: precipitation, to: evapotranspiration, rate: rest}
  evaporation: {from: soil, to: evapotranspiration, rate: "limited(PET, soil)"}
  saturation_excess: {from: soil, to: split, rate: "net_rain * saturated_share(soil, swmax, betaw)"}
  surface_flow: {from: split, to: runoff, rate: a * saturation_excess, lag: {shape: half-triangular, length: th}}
  recharge: {from: split, to: groundwater, rate: rest}
  capillary_rise: {from: groundwater, to: soil, rate: "limited(c, groundwater)"}
  baseflow: {from: groundwater, to: runoff, rate: kh * groundwater}
