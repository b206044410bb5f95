# Thames Catchment Model (MARRMoT 25).
# Moore and Bell (2001), Environment Agency report on rainfall-runoff models, part 1.
caveat: >-
  Abstraction is a share of the mean precipitation of the whole run, so results depend on the period. It can take the
  saturated store, and by a trace Q, below zero.
parameters:
  phi: {value: 0.5, range: [0, 1], units: 1, about: share of net rain that bypasses the soil}
  rc: {value: 300, range: positive, search: [1, 2000], units: mm, about: root-zone capacity}
  gam: {value: 0.5, range: [0, 1], units: 1, about: evaporation factor of the lower zone}
  k1: {value: 0.05, range: non-negative, search: [0, 1], units: d-1, about: rate of the unsaturated store}
  fa: {value: 0.05, range: [0, 1], units: 1, about: abstraction over mean precipitation}
  k2: {value: 0.002, range: non-negative, search: [0, 1], units: mm-1 d-1, about: coefficient of the quadratic store}
inputs: {P_mean: mm T-1}
stores:
  root_zone: {about: root zone}
  lower_zone: {signed: true, about: the negative of the deficit of the lower zone}
  unsaturated: {about: unsaturated routing}
  saturated: {signed: true, about: saturated routing}
junctions: [ground]
terms: [abstraction]
let:
  lower_zone_deficit: -lower_zone
fluxes:
  net_rain: {from: precipitation, to: ground, rate: pos(P - PET)}
  interception: {from: precipitation, to: evapotranspiration, rate: rest}
  infiltration: {from: ground, to: root_zone, rate: (1 - phi) * net_rain}
  bypass: {from: ground, to: unsaturated, rate: rest}
  evaporation: {from: root_zone, to: evapotranspiration, rate: "limited(PET, root_zone)"}
  percolation: {from: root_zone, to: lower_zone, rate: "infiltration * over(root_zone, rc)"}
  transpiration: {from: lower_zone, to: evapotranspiration, rate: "gam * PET * under(root_zone, 0.01)"}
  drainage: {from: lower_zone, to: unsaturated, rate: "percolation * under(lower_zone_deficit, 0.01)"}
  recharge: {from: unsaturated, to: saturated, rate: k1 * unsaturated}
  pumping: {from: saturated, to: abstraction, rate: fa * P_mean}
  flow: {from: saturated, to: runoff, rate: "limited(k2 * saturated^2, saturated) * over(saturated, 0)"}
