# IHM19 (Forellenbach) (MARRMoT 47).
# Brandes (2020), MSc thesis, TU Dresden.
caveat: >-
  As in MARRMoT, the macropores and the soil take in water only when they are nearly full, and Q has a constant 0.0195
  mm/d from groundwater. MARRMoT starts each store at 0.8 of its capacity, which is not done here: set NAME.S0, or
  they stay empty.
parameters:
  simax: {value: 3.5, range: positive, search: [2, 5], units: mm, about: interception capacity}
  a: {value: 0.95, range: [0, 1], search: [0.9, 1], units: 1, about: share of throughfall offered to macropores}
  ff: {value: 0.675, range: [0.001, 0.999], search: [0.4, 0.95], units: 1, about: forest share}
  smpmax: {value: 2.52, range: positive, search: [0.05, 5], units: mm, about: macropore capacity}
  cqmp: {value: 0.05, range: non-negative, search: [0, 1], units: d-1, about: macropore outflow coefficient}
  xqmp: {value: 1.5, range: positive, search: [1, 5], units: 1, about: its exponent}
  ss1max: {value: 500, range: positive, search: [400, 600], units: mm, about: capacity of soil layer 1}
  fccs1: {value: 0.5, range: [0.001, 0.999], search: [0.3, 0.7], units: 1, about: its field capacity over ss1max}
  cfs1: {value: 500, range: non-negative, search: [0, 1000], units: mm d-1, about: its infiltration capacity when dry}
  xfs1: {value: 2, range: non-negative, search: [0, 15], units: 1, about: decay of that with filling}
  cqs1: {value: 0.05, range: non-negative, search: [0, 1], units: d-1, about: outflow coefficient of layer 1}
  xqs1: {value: 1.5, range: positive, search: [1, 5], units: 1, about: its exponent}
  ss2max: {value: 400, range: positive, search: [300, 500], units: mm, about: capacity of soil layer 2}
  cqs2: {value: 0.05, range: non-negative, search: [0, 1], units: d-1, about: its outflow coefficient}
  xqs2: {value: 1.5, range: positive, search: [1, 5], units: 1, about: its exponent}
  d: {value: 2.5, range: positive, search: {lower: 0.01, upper: 5, log: true}, units: d, about: base of the surface lag}
stores:
  canopy: {about: interception}
  macropores: {about: macropores}
  upper_soil: {about: soil layer 1}
  lower_soil: {about: soil layer 2}
junctions: [ground, subsoil]
fluxes:
  rain: {from: precipitation, to: canopy, rate: P}
  canopy_evaporation: {from: canopy, to: evapotranspiration, rate: "limited(PET, canopy)"}
  throughfall: {from: canopy, to: ground, rate: "P * over(canopy, simax)"}
  macropore_inflow: {from: ground, to: macropores, rate: "a * throughfall * over(macropores, smpmax)"}
  infiltration:
    from: ground
    to: upper_soil
    rate: min(throughfall - macropore_inflow, infiltration_capacity(upper_soil, ss1max, cfs1, xfs1)) * over(upper_soil, ss1max)
  surface_flow: {from: ground, to: runoff, rate: rest, lag: {shape: triangular, length: d}}
  macropore_flow: {from: macropores, to: subsoil, rate: "power_flow(macropores, cqmp, xqmp)"}
  evaporation:
    from: upper_soil
    to: evapotranspiration
    rate: limited(PET * (ff * min(1, upper_soil / (fccs1 * ss1max)) + (1 - ff) * upper_soil / ss1max), upper_soil)
  drainage: {from: upper_soil, to: subsoil, rate: "threshold_flow(upper_soil, fccs1 * ss1max, cqs1, xqs1)"}
  percolation: {from: subsoil, to: lower_soil, rate: "subsoil * over(lower_soil, ss2max)"}
  interflow: {from: subsoil, to: runoff, rate: rest}
  lower_flow: {from: lower_soil, to: runoff, rate: "power_flow(lower_soil, cqs2, xqs2)"}
  baseflow: {from: groundwater_exchange, to: runoff, rate: 0.0195 / day}
