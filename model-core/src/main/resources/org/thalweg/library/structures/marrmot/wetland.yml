# FLEX-Topo wetland (MARRMoT 2).
# Savenije (2010), HESS 14, 2681.
parameters:
  dw: {value: 2.5, range: non-negative, search: [0, 5], units: mm d-1, about: interception loss}
  betaw: {value: 2, range: non-negative, search: [0, 10], units: 1, about: shape of the capacity distribution}
  swmax: {value: 300, range: positive, search: [1, 2000], units: mm, about: soil capacity}
  kw: {value: 0.02, range: non-negative, search: [0, 1], units: d-1, about: baseflow rate}
stores:
  soil: {about: soil}
fluxes:
  net_rain: {from: precipitation, to: soil, rate: pos(P - dw)}
  interception: {from: precipitation, to: evapotranspiration, rate: rest}
  evaporation: {from: soil, to: evapotranspiration, rate: "limited(PET, soil)"}
  overland_flow: {from: soil, to: runoff, rate: "net_rain * saturated_share(soil, swmax, betaw)"}
  baseflow: {from: soil, to: runoff, rate: kw * soil}
