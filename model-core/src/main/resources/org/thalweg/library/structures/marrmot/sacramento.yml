# Sacramento (SAC-SMA) (MARRMoT 33).
# Burnash (1995); National Weather Service (2005), NWSRFS manual II.3; Koren, Smith, Wang and Zhang (2000).
caveat: >-
  As in MARRMoT, nothing caps the lower free stores, and they can fall slightly below zero. A step may have a second
  solution.
parameters:
  pctim: {value: 0.05, range: [0, 1], units: 1, about: impervious share}
  smax: {value: 300, range: positive, search: [1, 2000], units: mm, about: total capacity}
  f1: {value: 0.5, range: [0.001, 0.999], search: [0.005, 0.995], units: 1, about: share of smax that is upper tension water}
  f2: {value: 0.5, range: [0.001, 0.999], search: [0.005, 0.995], units: 1, about: share of the rest that is upper free water}
  kuz: {value: 0.05, range: non-negative, search: [0, 1], units: d-1, about: interflow rate}
  rexp: {value: 2, range: non-negative, search: [0, 7], units: 1, about: "percolation exponent, less 1"}
  f3: {value: 0.5, range: [0.001, 0.999], search: [0.005, 0.995], units: 1, about: share of the rest that is lower tension water}
  f4: {value: 0.5, range: [0.001, 0.999], search: [0.005, 0.995], units: 1, about: share of the rest that is primary free water}
  pfree: {value: 0.5, range: [0, 1], units: 1, about: share of percolation sent to free water}
  klzp: {value: 0.02, range: non-negative, search: [0, 1], units: d-1, about: primary baseflow rate}
  klzs: {value: 0.02, range: non-negative, search: [0, 1], units: d-1, about: supplementary baseflow rate}
stores:
  upper_tension: {about: upper tension water}
  upper_free: {about: upper free water}
  lower_tension: {about: lower tension water}
  primary: {signed: true, about: lower primary free water}
  supplementary: {signed: true, about: lower supplementary free water}
junctions: [split, lower_free]
let:
  upper_tension_max: f1 * smax
  upper_free_max: max(0.00125, f2 * (smax - upper_tension_max))
  lower_tension_max: max(0.00125, f3 * (smax - upper_tension_max - upper_free_max))
  primary_max: max(0.00125, f4 * (smax - upper_tension_max - upper_free_max - lower_tension_max))
  supplementary_max: max(0.00125, (1 - f4) * (smax - upper_tension_max - upper_free_max - lower_tension_max))
  lower_max: lower_tension_max + primary_max + supplementary_max
  base_demand: primary_max * klzp + supplementary_max * klzs
  dry_demand: min(1e5, (lower_tension_max / day + primary_max * (1 / day - klzp) + supplementary_max * (1 / day - klzs)) / base_demand)
  lower_dryness: (pos(lower_tension_max - lower_tension) + pos(primary_max - primary) + pos(supplementary_max - supplementary)) / lower_max
  primary_room: 1 - primary / primary_max
  supplementary_room: 1 - supplementary / supplementary_max
  primary_share: if(primary_room + supplementary_room == 0, primary_max / (primary_max + supplementary_max), primary_room / (primary_room + supplementary_room))
  resupply_rate: (lower_tension * (primary_max + supplementary_max) + lower_tension_max * (primary + supplementary)) / ((primary_max + supplementary_max) * lower_max) * under(lower_tension / lower_tension_max, (primary + supplementary) / (primary_max + supplementary_max)) / day
fluxes:
  pervious_rain: {from: precipitation, to: upper_tension, rate: (1 - pctim) * P}
  impervious_flow: {from: precipitation, to: runoff, rate: rest}
  tension_evaporation:
    from: upper_tension
    to: evapotranspiration
    rate: linear_et(PET, upper_tension, upper_tension_max)
  upper_overflow: {from: upper_tension, to: upper_free, rate: "pervious_rain * over(upper_tension, upper_tension_max)"}
  upper_resupply:
    from: upper_free
    to: upper_tension
    rate: (upper_free * upper_tension_max - upper_tension * upper_free_max) / (upper_tension_max + upper_free_max) * under(upper_tension / upper_tension_max, max(upper_free / upper_free_max, 1e-12)) / day
  surface_flow: {from: upper_free, to: runoff, rate: "upper_overflow * over(upper_free, upper_free_max)"}
  interflow: {from: upper_free, to: runoff, rate: kuz * upper_free}
  free_evaporation:
    from: upper_free
    to: evapotranspiration
    rate: limited(pos(PET - tension_evaporation), upper_free)
  percolation:
    from: upper_free
    to: split
    rate: pos(limited(pos(upper_free / upper_free_max) * base_demand * (1 + dry_demand * lower_dryness^(1 + rexp)), upper_free))
  wetting: {from: split, to: lower_tension, rate: (1 - pfree) * percolation}
  bypass: {from: split, to: lower_free, rate: rest}
  lower_evaporation:
    from: lower_tension
    to: evapotranspiration
    rate: linear_et(pos(PET - tension_evaporation - free_evaporation), lower_tension, lower_tension_max)
  lower_overflow: {from: lower_tension, to: lower_free, rate: "wetting * over(lower_tension, lower_tension_max)"}
  primary_recharge: {from: lower_free, to: primary, rate: primary_share * lower_free}
  supplementary_recharge: {from: lower_free, to: supplementary, rate: rest}
  primary_resupply: {from: primary, to: lower_tension, rate: resupply_rate * primary}
  supplementary_resupply: {from: supplementary, to: lower_tension, rate: resupply_rate * supplementary}
  primary_flow: {from: primary, to: runoff, rate: klzp * primary}
  supplementary_flow: {from: supplementary, to: runoff, rate: klzs * supplementary}
