# VIC (MARRMoT 22).
# Liang, Lettenmaier, Wood and Burges (1994), JGR 99, 14415.
caveat: >-
  The season is counted from the first step of the run, not from the first of January.
parameters:
  ibar: {value: 2.55, range: positive, search: [0.1, 5], units: mm, about: mean interception capacity}
  idelta: {value: 0.5, range: [0, 1], units: 1, about: its relative seasonal amplitude}
  ishift: {value: 183, range: positive, search: [1, 365], units: d, about: its phase}
  stot: {value: 300, range: positive, search: [1, 2000], units: mm, about: total capacity}
  fsm: {value: 0.5, range: [0.001, 0.999], search: [0.01, 0.99], units: 1, about: soil share of stot}
  b: {value: 2, range: non-negative, search: [0, 10], units: 1, about: shape of the capacity distribution}
  k1: {value: 0.5, range: non-negative, search: [0, 1], units: mm d-1, about: percolation when full}
  c1: {value: 2, range: non-negative, search: [0, 10], units: 1, about: its exponent}
  k2: {value: 0.5, range: non-negative, search: [0, 1], units: mm d-1, about: baseflow when full}
  c2: {value: 1.5, range: positive, search: [1, 5], units: 1, about: its exponent}
stores:
  canopy: {about: interception}
  soil: {about: soil}
  groundwater: {about: groundwater}
memory:
  elapsed: {next: elapsed + dt, units: T, about: time since the start of the run}
junctions: [ground]
let:
  soil_capacity: fsm * stot
  groundwater_capacity: (1 - fsm) * stot
  canopy_capacity: ibar * (1 + idelta * sin(year_angle(elapsed + dt - ishift)))
fluxes:
  rain: {from: precipitation, to: canopy, rate: P}
  canopy_evaporation: {from: canopy, to: evapotranspiration, rate: "linear_et(PET, canopy, canopy_capacity)"}
  throughfall: {from: canopy, to: ground, rate: "P * over(canopy, canopy_capacity) + surplus(canopy, canopy_capacity)"}
  infiltration_excess: {from: ground, to: runoff, rate: "throughfall * saturated_share(soil, soil_capacity, b)"}
  infiltration: {from: ground, to: soil, rate: rest}
  soil_evaporation:
    from: soil
    to: evapotranspiration
    rate: linear_et(pos(PET - canopy_evaporation), soil, soil_capacity)
  saturation_excess: {from: soil, to: runoff, rate: "infiltration * over(soil, soil_capacity)"}
  percolation: {from: soil, to: groundwater, rate: "limited(k1 * (pos(soil) / soil_capacity)^c1, soil)"}
  deep_evaporation:
    from: groundwater
    to: evapotranspiration
    rate: linear_et(pos(PET - canopy_evaporation - soil_evaporation), groundwater, groundwater_capacity)
  groundwater_excess: {from: groundwater, to: runoff, rate: "percolation * over(groundwater, groundwater_capacity)"}
  baseflow:
    from: groundwater
    to: runoff
    rate: limited(k2 * (pos(groundwater) / groundwater_capacity)^c2, groundwater)
