# Australia (MARRMoT 19).
# Farmer, Sivapalan and Jothityangkoon (2003), WRR 39(2), 1035.
parameters:
  sb: {value: 300, range: positive, search: [1, 2000], units: mm, about: total soil capacity}
  phi: {value: 0.5, range: [0.001, 0.999], search: [0.05, 0.95], units: 1, about: porosity}
  fc: {value: 0.505, range: [0.001, 1], search: [0.01, 1], units: 1, about: field capacity}
  alpha_ss: {value: 0.05, range: non-negative, search: [0, 1], units: d-1, about: subsurface flow coefficient}
  beta_ss: {value: 1.5, range: positive, search: [1, 5], units: 1, about: its exponent}
  k_deep: {value: 0.02, range: non-negative, search: [0, 1], units: d-1, about: recharge rate}
  alpha_bf: {value: 0.02, range: non-negative, search: [0, 1], units: d-1, about: baseflow coefficient}
  beta_bf: {value: 1.5, range: positive, search: [1, 5], units: 1, about: its exponent}
stores:
  unsaturated: {about: unsaturated zone}
  saturated: {about: saturated zone}
  groundwater: {about: groundwater}
let:
  field_capacity: (sb - saturated) * fc / phi
fluxes:
  rain: {from: precipitation, to: unsaturated, rate: P}
  upper_evaporation: {from: unsaturated, to: evapotranspiration, rate: "linear_et(PET, unsaturated, sb)"}
  recharge: {from: unsaturated, to: saturated, rate: "P * over(unsaturated, field_capacity)"}
  drainage: {from: unsaturated, to: saturated, rate: "surplus(unsaturated, field_capacity)"}
  lower_evaporation: {from: saturated, to: evapotranspiration, rate: "linear_et(PET, saturated, sb)"}
  saturation_excess: {from: saturated, to: runoff, rate: "(recharge + drainage) * over(saturated, sb)"}
  subsurface_flow: {from: saturated, to: runoff, rate: "power_flow(saturated, alpha_ss, beta_ss)"}
  deep_recharge: {from: saturated, to: groundwater, rate: k_deep * saturated}
  baseflow: {from: groundwater, to: runoff, rate: "power_flow(groundwater, alpha_bf, beta_bf)"}
