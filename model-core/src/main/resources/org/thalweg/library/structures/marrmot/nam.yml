# NAM (MARRMoT 41).
# Nielsen and Hansen (1973), Nordic Hydrol. 4, 171.
caveat: >-
  MARRMoT's smoothing reverses two fluxes just under their thresholds, which can take the overland and hillslope
  stores, and Q, below zero; that is kept. With cl1 near 1 the upper zone can then grow without bound, so a search
  ends at 0.9 and not at 0.99.
parameters:
  cs: {value: 3, range: non-negative, search: [0, 20], units: mm K-1 d-1, about: degree-day factor}
  cif: {value: 0.05, range: non-negative, search: [0, 1], units: d-1, about: interflow rate}
  stot: {value: 300, range: positive, search: [1, 2000], units: mm, about: total capacity}
  cl1: {value: 0.45, range: [0, 0.999], search: [0, 0.9], units: 1, about: lower-zone filling at which interflow starts}
  fl: {value: 0.5, range: [0.001, 0.999], search: [0.01, 0.99], units: 1, about: lower-zone share of stot}
  cof: {value: 0.5, range: [0, 1], units: 1, about: overland-flow factor}
  cl2: {value: 0.495, range: [0, 0.999], search: [0, 0.99], units: 1, about: lower-zone filling at which overland flow starts}
  k0: {value: 0.3, range: non-negative, search: [0, 1], units: d-1, about: overland routing rate}
  k1: {value: 0.3, range: non-negative, search: [0, 1], units: d-1, about: interflow routing rate}
  kb: {value: 0.02, range: non-negative, search: [0, 1], units: d-1, about: baseflow rate}
stores:
  snow: {about: snow}
  upper_zone: {about: upper zone}
  lower_zone: {about: lower zone}
  overland: {signed: true, about: overland routing}
  hillslope: {signed: true, about: interflow routing}
  groundwater: {about: groundwater}
junctions: [ground]
let:
  lower_max: fl * stot
  upper_max: (1 - fl) * stot
  liquid: rain + melt
  wetness: lower_zone / lower_max
fluxes:
  snowfall: {from: precipitation, to: snow, rate: "P * snow_share(T, 0)"}
  rain: {from: precipitation, to: upper_zone, rate: rest}
  melt: {from: snow, to: upper_zone, rate: "phase_change(cs * T, snow)"}
  evaporation: {from: upper_zone, to: evapotranspiration, rate: "limited(PET, upper_zone)"}
  drainage: {from: upper_zone, to: hillslope, rate: "cif * upper_zone * onset(wetness, cl1)"}
  overflow: {from: upper_zone, to: ground, rate: "liquid * over(upper_zone, upper_max)"}
  surface_excess: {from: ground, to: overland, rate: "cof * overflow * onset(wetness, cl2)"}
  recharge: {from: ground, to: groundwater, rate: wetness * (overflow - surface_excess)}
  infiltration: {from: ground, to: lower_zone, rate: rest}
  transpiration:
    from: lower_zone
    to: evapotranspiration
    rate: limited(wetness * PET * under(upper_zone, 0.01), lower_zone)
  overland_flow: {from: overland, to: runoff, rate: k0 * overland}
  interflow: {from: hillslope, to: runoff, rate: k1 * hillslope}
  baseflow: {from: groundwater, to: runoff, rate: kb * groundwater}
