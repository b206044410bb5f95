# MODHYDROLOG (MARRMoT 36).
# Chiew (1990), thesis, Univ. Melbourne; Chiew and McMahon (1994), J. Hydrol. 153, 383.
parameters:
  insc: {value: 2.5, range: non-negative, search: [0, 5], units: mm, about: interception capacity}
  coeff: {value: 300, range: non-negative, search: [0, 600], units: mm d-1, about: infiltration capacity when dry}
  sq: {value: 2, range: non-negative, search: [0, 15], units: 1, about: its decay with filling}
  smsc: {value: 300, range: positive, search: [1, 2000], units: mm, about: soil capacity}
  sub: {value: 0.5, range: [0, 1], units: 1, about: interflow factor}
  crak: {value: 0.5, range: [0, 1], units: 1, about: recharge factor}
  em: {value: 5, range: non-negative, search: [0, 20], units: mm d-1, about: transpiration when full}
  dsc: {value: 25, range: non-negative, search: [0, 50], units: mm, about: depression capacity}
  ads: {value: 0.05, range: [0, 1], units: 1, about: share of the area with depressions}
  md: {value: 0.995, range: [0, 1], search: [0.99, 1], units: 1, about: decay of trapping with filling}
  vcond: {value: 0.001, range: non-negative, search: [0, 0.5], units: d-1, about: seepage rate}
  dlev: {value: 0, search: [-10, 10], units: mm, about: level of zero seepage}
  k1: {value: 0.05, range: non-negative, search: [0, 1], units: d-1, about: linear river exchange}
  k2: {value: 0.5, range: non-negative, search: [0, 1], units: mm d-1, about: saturating river exchange}
  k3: {value: 50, range: non-negative, search: [0, 100], units: d mm-1, about: its steepness}
stores:
  canopy: {about: interception}
  soil: {about: soil}
  depressions: {about: depressions}
  groundwater: {signed: true, about: groundwater}
  channel: {about: channel}
junctions: [ground, topsoil, surface]
let:
  capacity: infiltration_capacity(soil, smsc, coeff, sq)
fluxes:
  rain: {from: precipitation, to: canopy, rate: P}
  canopy_evaporation: {from: canopy, to: evapotranspiration, rate: "limited(PET, canopy)"}
  throughfall: {from: canopy, to: ground, rate: "P * over(canopy, insc)"}
  infiltration: {from: ground, to: topsoil, rate: "min(throughfall, capacity)"}
  infiltration_excess: {from: ground, to: surface, rate: rest}
  interflow: {from: topsoil, to: channel, rate: sub * soil / smsc * infiltration}
  recharge: {from: topsoil, to: groundwater, rate: crak * soil / smsc * (infiltration - interflow)}
  wetting: {from: topsoil, to: soil, rate: rest}
  transpiration: {from: soil, to: evapotranspiration, rate: "limited(min(PET, em * soil / smsc), soil)"}
  overflow: {from: soil, to: groundwater, rate: "wetting * over(soil, smsc)"}
  trapping:
    from: surface
    to: depressions
    rate: limited(ads * exp(-md * depressions / max(dsc - depressions, 1e-30)) * infiltration_excess, pos(dsc - depressions))
  overland_flow: {from: surface, to: channel, rate: rest}
  pond_evaporation: {from: depressions, to: evapotranspiration, rate: "limited(ads * PET, depressions)"}
  pond_infiltration: {from: depressions, to: soil, rate: "ads * pos(limited(capacity - wetting, depressions))"}
  seepage: {from: groundwater, to: groundwater_exchange, rate: vcond * (groundwater - dlev)}
  baseflow:
    from: groundwater
    to: channel
    rate: max(-overland_flow, k1 * day * groundwater / dt + if(groundwater < 0, -k2, k2) * (1 - exp(-k3 * abs(groundwater) / dt)))
  outflow: {from: channel, to: runoff, rate: channel / day}
