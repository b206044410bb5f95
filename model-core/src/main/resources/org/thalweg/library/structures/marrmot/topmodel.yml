# TOPMODEL (MARRMoT 14).
# Beven and Kirkby (1979), Hydrol. Sci. Bull. 24, 43; Clark et al. (2008), WRR 44, W00B02.
parameters:
  suzmax: {value: 300, range: positive, search: [1, 2000], units: mm, about: capacity of the unsaturated zone}
  st: {value: 0.5, range: [0.001, 0.999], search: [0.05, 0.95], units: 1, about: drainage and evaporation threshold over suzmax}
  kd: {value: 0.5, range: non-negative, search: [0, 1], units: mm d-1, about: drainage when full}
  q0: {value: 10, range: positive, search: [0.1, 200], units: mm d-1, about: baseflow at zero deficit}
  f: {value: 0.03, range: non-negative, search: [0, 1], units: mm-1, about: decay of baseflow with deficit}
  chi: {value: 4.25, range: positive, search: [1, 7.5], units: 1, about: scale of the topographic index's gamma distribution}
  phi: {value: 1.5, range: [0.01, 10], search: [0.1, 5], units: 1, about: its shape}
stores:
  unsaturated: {about: unsaturated zone}
  saturated: {signed: true, about: the negative of the deficit of the saturated zone}
let:
  saturated_deficit: -saturated
  index: phi + f * pos(saturated_deficit) / chi
fluxes:
  overland_flow: {from: precipitation, to: runoff, rate: "P * gamma_tail(phi, index)"}
  infiltration: {from: precipitation, to: unsaturated, rate: rest}
  evaporation: {from: unsaturated, to: evapotranspiration, rate: "stressed_et(PET, unsaturated, st * suzmax)"}
  saturation_excess: {from: unsaturated, to: runoff, rate: "infiltration * over(unsaturated, suzmax)"}
  recharge: {from: unsaturated, to: saturated, rate: kd * pos(unsaturated - st * suzmax) / ((1 - st) * suzmax)}
  baseflow: {from: saturated, to: runoff, rate: q0 * exp(-f * saturated_deficit)}
