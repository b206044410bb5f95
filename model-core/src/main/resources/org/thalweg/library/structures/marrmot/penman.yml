# Penman drying curve (MARRMoT 17).
# Penman (1950), J. Soil Sci. 1, 74; Wagener, Lees and Wheater (2002).
parameters:
  smax: {value: 300, range: positive, search: [1, 2000], units: mm, about: root-zone capacity}
  phi: {value: 0.5, range: [0, 1], units: 1, about: share of overflow that bypasses the lower zone}
  gam: {value: 0.5, range: [0, 1], units: 1, about: evaporation factor of the lower zone}
  k1: {value: 0.3, range: non-negative, search: [0, 1], units: d-1, about: routing rate}
stores:
  root_zone: {about: root zone}
  lower_zone: {signed: true, about: the negative of the deficit of the lower zone}
  routing: {about: routing}
junctions: [split]
let:
  lower_zone_deficit: -lower_zone
fluxes:
  rain: {from: precipitation, to: root_zone, rate: P}
  evaporation: {from: root_zone, to: evapotranspiration, rate: "limited(PET, root_zone)"}
  overflow: {from: root_zone, to: split, rate: "P * over(root_zone, smax)"}
  percolation: {from: split, to: lower_zone, rate: (1 - phi) * overflow}
  bypass: {from: split, to: routing, rate: rest}
  transpiration: {from: lower_zone, to: evapotranspiration, rate: "gam * PET * under(root_zone, 0.01)"}
  recharge: {from: lower_zone, to: routing, rate: "percolation * under(lower_zone_deficit, 0.01)"}
  flow: {from: routing, to: runoff, rate: k1 * routing}
