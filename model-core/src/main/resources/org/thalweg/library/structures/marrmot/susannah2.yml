# Susannah Brook 2 (MARRMoT 10).
# Son and Sivapalan (2007), WRR 43, W01415.
parameters:
  sb: {value: 300, range: positive, search: [1, 2000], units: mm, about: total soil capacity}
  phi: {value: 0.5, range: [0.001, 0.999], search: [0.05, 0.95], units: 1, about: porosity}
  fc: {value: 0.5, range: [0.001, 0.999], search: [0.05, 0.95], units: 1, about: field capacity}
  r: {value: 0.05, range: [0, 1], units: 1, about: share of subsurface flow lost to depth}
  c: {value: 0.05, range: non-negative, search: [0, 1], units: d-1, about: subsurface flow coefficient}
  d: {value: 1.5, range: positive, search: [1, 5], units: 1, about: its exponent}
stores:
  unsaturated: {about: unsaturated zone}
  saturated: {about: saturated zone}
let:
  field_capacity: (sb - saturated) * fc / phi
fluxes:
  rain: {from: precipitation, to: unsaturated, rate: P}
  upper_evaporation: {from: unsaturated, to: evapotranspiration, rate: "linear_et(PET, unsaturated, sb)"}
  recharge: {from: unsaturated, to: saturated, rate: "P * over(unsaturated, field_capacity)"}
  drainage: {from: unsaturated, to: saturated, rate: "surplus(unsaturated, field_capacity)"}
  lower_evaporation: {from: saturated, to: evapotranspiration, rate: "linear_et(PET, saturated, sb)"}
  saturation_excess: {from: saturated, to: runoff, rate: "(recharge + drainage) * over(saturated, sb)"}
  subsurface_flow: {from: saturated, to: runoff, rate: "power_flow(saturated, (1 - r) * c, d)"}
  deep_loss: {from: saturated, to: groundwater_exchange, rate: "power_flow(saturated, r * c, d)"}
