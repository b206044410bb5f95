# PRMS (MARRMoT 45).
# Leavesley, Lichty, Troutman and Saindon (1983), USGS WRI 83-4238; Markstrom et al. (2015), USGS TM 6-B7.
parameters:
  tt: {value: 0, search: [-3, 5], units: degC, about: snowfall and melt threshold}
  ddf: {value: 3, range: non-negative, search: [0, 20], units: mm K-1 d-1, about: degree-day factor}
  alpha: {value: 0.5, range: [0, 1], units: 1, about: share of pervious rain that meets the canopy}
  beta: {value: 0.9, range: [0, 1], units: 1, about: pervious share of the area}
  stor: {value: 2.5, range: non-negative, search: [0, 5], units: mm, about: interception capacity}
  retip: {value: 25, range: non-negative, search: [0, 50], units: mm, about: impervious retention}
  fscn: {value: 0.5, range: [0, 1], units: 1, about: least contributing share over scx}
  scx: {value: 0.5, range: [0, 1], units: 1, about: largest contributing share}
  flz: {value: 0.5, range: [0.001, 0.999], search: [0.005, 0.995], units: 1, about: lower-zone share of stot}
  stot: {value: 300, range: positive, search: [1, 2000], units: mm, about: total soil capacity}
  cgw: {value: 2, range: non-negative, search: [0, 20], units: mm d-1, about: largest direct recharge}
  resmax: {value: 90, range: positive, search: [1, 300], units: mm, about: scale of the subsurface store}
  k1: {value: 0.5, range: non-negative, search: [0, 1], units: mm d-1, about: its drainage at resmax}
  k2: {value: 1.5, range: positive, search: [1, 5], units: 1, about: drainage exponent}
  k3: {value: 0.05, range: non-negative, search: [0, 1], units: d-1, about: linear interflow}
  k4: {value: 0.002, range: non-negative, search: [0, 1], units: mm-1 d-1, about: quadratic interflow}
  k5: {value: 0.02, range: non-negative, search: [0, 1], units: d-1, about: baseflow rate}
  k6: {value: 0.001, range: non-negative, search: [0, 1], units: d-1, about: rate of loss to depth}
stores:
  snow: {about: snow}
  canopy: {about: interception}
  impervious: {about: impervious retention}
  upper_soil: {about: upper soil}
  lower_soil: {about: lower soil}
  subsurface: {about: subsurface}
  groundwater: {about: groundwater}
junctions: [ground, split, subsoil]
let:
  least_area: fscn * scx
  upper_max: (1 - flz) * stot
  lower_max: flz * stot
  rain: P - snowfall
  sealed_supply: sealed_rain + sealed_melt
  demand: PET - canopy_evaporation - sealed_evaporation
fluxes:
  snowfall: {from: precipitation, to: snow, rate: "P * snow_share(T, tt)"}
  interception: {from: precipitation, to: canopy, rate: alpha * beta * rain}
  sealed_rain: {from: precipitation, to: impervious, rate: (1 - beta) * rain}
  open_rain: {from: precipitation, to: ground, rate: rest}
  melt: {from: snow, to: split, rate: "phase_change(ddf * (T - tt), snow)"}
  sealed_melt: {from: split, to: impervious, rate: (1 - beta) * split}
  open_melt: {from: split, to: ground, rate: rest}
  canopy_evaporation: {from: canopy, to: evapotranspiration, rate: "limited(beta * PET, canopy)"}
  throughfall: {from: canopy, to: ground, rate: "interception * over(canopy, stor)"}
  sealed_evaporation: {from: impervious, to: evapotranspiration, rate: "limited((1 - beta) * PET, impervious)"}
  sealed_flow: {from: impervious, to: runoff, rate: "sealed_supply * over(impervious, retip)"}
  surface_flow: {from: ground, to: runoff, rate: ground * (least_area + (scx - least_area) * upper_soil / upper_max)}
  infiltration: {from: ground, to: upper_soil, rate: rest}
  evaporation: {from: upper_soil, to: evapotranspiration, rate: "linear_et(demand, upper_soil, upper_max)"}
  percolation: {from: upper_soil, to: lower_soil, rate: "infiltration * over(upper_soil, upper_max)"}
  transpiration:
    from: lower_soil
    to: evapotranspiration
    rate: limited((demand - evaporation) * lower_soil / lower_max * under(upper_soil, demand * day), lower_soil)
  overflow: {from: lower_soil, to: subsoil, rate: "percolation * over(lower_soil, lower_max)"}
  direct_recharge: {from: subsoil, to: groundwater, rate: "min(cgw, overflow)"}
  drainage: {from: subsoil, to: subsurface, rate: rest}
  recharge: {from: subsurface, to: groundwater, rate: k1 * (pos(subsurface) / resmax)^k2}
  interflow:
    from: subsurface
    to: runoff
    rate: min(pos(subsurface) / day, k3 * pos(subsurface) + k4 * pos(subsurface)^2)
  baseflow: {from: groundwater, to: runoff, rate: k5 * groundwater}
  deep_loss: {from: groundwater, to: groundwater_exchange, rate: k6 * groundwater}
