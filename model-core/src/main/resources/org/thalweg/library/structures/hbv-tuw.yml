# HBV as in TUWmodel, with its own snow. For daily steps.
# Bergstroem (1976), SMHI report RHO 7; Parajka, Merz and Bloeschl (2007), Hydrol. Process. 21, 435-446.
# Example: soil = 50, beta = 1, P = 10, PET = 1.8, T = 5 gives recharge = 5, evaporation = 1.1, percolation = 2.
step: day
scheme: in-order
parameters:
  lprat: {value: 0.9, range: [0, 1], search: [0, 1], units: 1, about: share of fc from which evaporation is potential}
  fc: {value: 100, range: positive, search: [10, 600], units: mm, about: capacity of the soil}
  beta: {value: 3.3, range: non-negative, search: [0, 20], units: 1, about: exponent of runoff generation}
  k0: {value: 0.5, range: positive, search: [0.1, 2], units: d, about: time constant of the very fast flow}
  k1: {value: 9, range: positive, search: [2, 30], units: d, about: time constant of the fast flow}
  k2: {value: 105, range: positive, search: [30, 250], units: d, about: time constant of the slow flow}
  lsuz: {value: 50, range: non-negative, search: [1, 100], units: mm, about: threshold of the very fast flow}
  cperc: {value: 2, range: non-negative, search: [0, 8], units: mm d-1, about: percolation}
  bmax: {value: 10, range: [0, 30], search: [0, 30], units: d, about: base of the lag at low flow}
  croute: {value: 26.5, range: non-negative, search: [0, 50], units: d2 mm-1, about: shortening of that base with the flow}
stores:
  soil: {initial: 50, about: soil moisture}
  upper: {initial: 2.5, about: water in the upper zone}
  lower: {initial: 2.5, about: water in the lower zone}
junctions: [ground, response]
let:
  demand: if(T < -0.1, 0, PET)
fluxes:
  snow: {from: precipitation, to: ground, process: hbv-snow}
  recharge: {from: ground, to: upper, rate: "ground * min((soil * (1 / fc))^beta, 1)"}
  infiltration: {from: ground, to: soil, rate: rest}
  overflow: {from: soil, to: upper, rate: "max(soil - fc, 0) / dt"}
  evaporation:
    from: soil
    to: evapotranspiration
    rate: min(if(soil < lprat * fc, demand * soil / (lprat * fc), demand), soil / dt)
  very_fast: {from: upper, to: response, rate: "max(upper - lsuz, 0) * (exp(-dt / k0) / k0)"}
  percolation: {from: upper, to: lower, rate: "min(cperc, upper / dt)"}
  # These two see the stores as they were before the percolation.
  fast:
    from: upper
    to: response
    rate: min(max((cperc + (upper + percolation * dt) / k1) * exp(-dt / k1) - cperc, 0), upper / dt)
  slow: {from: lower, to: response, rate: percolation - (percolation - lower.old / k2) * exp(-dt / k2)}
  lag:
    from: response
    to: runoff
    process: hbv-lag-day
    repeat: 29
    with: {generated: response, base: "max(floor((bmax - croute * response) / dt), 1)", ahead: 29}
    next: {ahead: ahead - 1}
