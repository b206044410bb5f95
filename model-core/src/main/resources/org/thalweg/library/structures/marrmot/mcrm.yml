# Midlands Catchment Runoff Model (MARRMoT 39).
# Moore and Bell (2001), Environment Agency report on rainfall-runoff models, part 1.
parameters:
  smax: {value: 2.5, range: non-negative, search: [0, 5], units: mm, about: interception capacity}
  cmax: {value: 0.5, range: [0.001, 0.999], search: [0.01, 0.99], units: 1, about: largest rapid-runoff share}
  ct: {value: 0.5, range: [0.001, 0.999], search: [0.01, 0.99], units: 1, about: c0 over cmax}
  c1: {value: 0.02, range: non-negative, search: [0, 2], units: mm-1, about: growth of that share with soil water}
  ce: {value: 0.05, range: non-negative, search: [0, 1], units: mm-1, about: steepness of the evaporation curve}
  dsurp: {value: 50, range: positive, search: [1, 2000], units: mm, about: threshold of direct runoff}
  kd: {value: 0.05, range: non-negative, search: [0, 1], units: d-1, about: direct runoff coefficient}
  gamd: {value: 1.5, range: positive, search: [1, 5], units: 1, about: its exponent}
  qpmax: {value: 2, range: non-negative, search: [0, 20], units: mm d-1, about: largest percolation}
  kg: {value: 0.02, range: non-negative, search: [0, 1], units: d-1, about: baseflow coefficient}
  tau: {value: 2.5, range: positive, search: {lower: 1, upper: 120, log: true}, units: d, about: lag base}
  sbf: {value: 90, range: positive, search: [1, 300], units: mm, about: bankfull storage}
  kcr: {value: 0.05, range: non-negative, search: [0, 1], units: d-1, about: in-bank coefficient}
  gamcr: {value: 1.5, range: positive, search: [1, 5], units: 1, about: its exponent}
  kor: {value: 0.05, range: non-negative, search: [0, 1], units: d-1, about: out-of-bank coefficient}
  gamor: {value: 1.5, range: positive, search: [1, 5], units: 1, about: its exponent}
stores:
  canopy: {about: interception}
  soil: {signed: true, about: soil (negative is a deficit)}
  groundwater: {about: groundwater}
  channel: {about: in-bank channel}
  floodplain: {about: out-of-bank channel}
junctions: [ground, hillslope]
let:
  c0: ct * cmax
fluxes:
  rain: {from: precipitation, to: canopy, rate: P}
  canopy_evaporation: {from: canopy, to: evapotranspiration, rate: "limited(PET, canopy)"}
  throughfall: {from: canopy, to: ground, rate: "P * over(canopy, smax)"}
  rapid_flow: {from: ground, to: hillslope, rate: "throughfall * min(cmax, c0 * (1 + exp(c1 * soil)))"}
  infiltration: {from: ground, to: soil, rate: rest}
  evaporation: {from: soil, to: evapotranspiration, rate: (PET - canopy_evaporation) / (1 + exp(-ce * soil))}
  direct_flow: {from: soil, to: hillslope, rate: "threshold_flow(soil, dsurp, kd, gamd)"}
  percolation: {from: soil, to: groundwater, rate: "limited(qpmax * share(soil / dsurp), pos(soil))"}
  baseflow: {from: groundwater, to: hillslope, rate: "limited(kg * pos(groundwater)^(3 / 2), groundwater)"}
  inflow: {from: hillslope, to: channel, rate: hillslope, lag: {shape: uniform, length: tau}}
  flooding: {from: channel, to: floodplain, rate: "inflow.out * over(channel, sbf)"}
  channel_flow: {from: channel, to: runoff, rate: "limited(kcr * pos(channel)^gamcr, 0.75 * channel)"}
  floodplain_flow: {from: floodplain, to: runoff, rate: "limited(kor * pos(floodplain)^gamor, 0.75 * floodplain)"}
