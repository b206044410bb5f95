# United States 1 (MARRMoT 8).
# Bai, Wagener and Reed (2009), Environ. Model. Softw. 24, 901.
parameters:
  alpha_ei: {value: 0.05, range: [0, 1], units: 1, about: intercepted share of P}
  m: {value: 0.5, range: [0.001, 0.999], search: [0.05, 0.95], units: 1, about: forest share}
  smax: {value: 300, range: positive, search: [1, 2000], units: mm, about: total soil capacity}
  fc: {value: 0.5, range: [0.001, 0.999], search: [0.05, 0.95], units: 1, about: field capacity over the unsaturated depth}
  alpha_ss: {value: 0.05, range: non-negative, search: [0, 1], units: d-1, about: subsurface flow rate}
stores:
  unsaturated: {about: unsaturated zone}
  saturated: {about: saturated zone}
let:
  field_capacity: fc * (smax - saturated)
  unsaturated_share: unsaturated / max(unsaturated + saturated, 1e-30)
fluxes:
  interception: {from: precipitation, to: evapotranspiration, rate: alpha_ei * P}
  rain: {from: precipitation, to: unsaturated, rate: rest}
  upper_transpiration:
    from: unsaturated
    to: evapotranspiration
    rate: pos(stressed_et(unsaturated_share * m * PET, unsaturated, field_capacity))
  upper_evaporation:
    from: unsaturated
    to: evapotranspiration
    rate: pos(linear_et(unsaturated_share * (1 - m) * PET, unsaturated, smax - saturated))
  recharge: {from: unsaturated, to: saturated, rate: "P * over(unsaturated, field_capacity)"}
  drainage: {from: unsaturated, to: saturated, rate: "surplus(unsaturated, field_capacity)"}
  lower_transpiration: {from: saturated, to: evapotranspiration, rate: "pos(linear_et(m * PET, saturated, smax))"}
  lower_evaporation: {from: saturated, to: evapotranspiration, rate: "pos(linear_et((1 - m) * PET, saturated, smax))"}
  saturation_excess: {from: saturated, to: runoff, rate: "(recharge + drainage) * over(saturated, smax)"}
  subsurface_flow: {from: saturated, to: runoff, rate: alpha_ss * saturated}
