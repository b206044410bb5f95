# GR4J, with continuous stores (MARRMoT 7).
# Perrin, Michel and Andreassian (2003), J. Hydrol. 279, 275; Santos, Thirel and Perrin (2018), GMD 11, 1591.
caveat: >-
  MARRMoT's second lag lacks its falling limb, and loses up to 5 % of the effective rain. That is kept, and booked as
  lost_in_lag. The preset gr4j-classic is Perrin's model.
parameters:
  x1: {value: 300, range: positive, search: [1, 2000], units: mm, about: production capacity}
  x2: {value: 0, search: [-20, 20], units: mm d-1, about: exchange coefficient (positive is a gain)}
  x3: {value: 90, range: positive, search: [1, 300], units: mm, about: routing capacity}
  x4: {value: 1.7, range: positive, search: [0.5, 15], units: d, about: lag base}
stores:
  production: {about: production}
  routing: {about: routing}
junctions: [ground, split, branch]
terms: [lost_in_lag]
let:
  steps: 2 * x4 / dt
  whole_steps: -floor(-steps)
  past_peak: if(whole_steps < 2 * steps, 0.5 - 0.5 * (2 - whole_steps / steps)^2.5, 0.5)
fluxes:
  net_rain: {from: precipitation, to: ground, rate: pos(P - PET)}
  interception: {from: precipitation, to: evapotranspiration, rate: rest}
  infiltration: {from: ground, to: production, rate: pos(net_rain * (1 - (production / x1)^2))}
  bypass: {from: ground, to: split, rate: rest}
  evaporation:
    from: production
    to: evapotranspiration
    rate: pos(pos(PET - P) * (2 * production / x1 - (production / x1)^2))
  percolation: {from: production, to: split, rate: (4 / 9)^4 * production^5 / (4 * x1^4 * day)}
  routed: {from: split, to: routing, rate: 0.9 * split, lag: {shape: uh1, length: x4}}
  rising_limb: {from: split, to: branch, rate: 0.05 * split, lag: {shape: uh1, length: 2 * x4}}
  peak: {from: split, to: branch, rate: 0.1 * past_peak * split, lag: {shape: delay, length: (whole_steps - 1) * dt}}
  falling_limb: {from: split, to: lost_in_lag, rate: rest}
  exchange: {from: groundwater_exchange, to: routing, rate: x2 * (pos(routing) / x3)^3.5}
  outflow: {from: routing, to: runoff, rate: routing^5 / (4 * x3^4 * day)}
  branch_exchange: {from: groundwater_exchange, to: branch, rate: "max(exchange, -rising_limb.out - peak.out)"}
  direct_flow: {from: branch, to: runoff, rate: rest}
