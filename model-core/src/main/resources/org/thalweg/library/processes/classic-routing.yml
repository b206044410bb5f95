# The routing store and the direct branch of the daily GR4J. Each gains x2 (S / x3)^3.5, or loses at
# most what it has. Perrin, Michel and Andreassian (2003), J. Hydrol. 279, 275-289.
# Example: x2 = -3, x3 = 10, S = 10, P = 3, Qd = 1 gives F = -4, outflow = 1.59103585, direct = 0.
scheme: in-order
parameters:
  x2: {units: mm T-1, about: exchange; positive is a gain}
  x3: {range: positive, units: mm, about: capacity of the routing store}
inputs: {Qd: mm T-1}
stores: {S: 0.5 * x3}
junctions: [branch]
let:
  exchange: x2 * (S.old * (1 / x3))^3.5
  F: gain + branch_gain
fluxes:
  inflow: {from: precipitation, to: S, rate: P}
  gain: {from: groundwater_exchange, to: S, rate: "max(exchange, -S / dt)"}
  outflow: {from: S, to: runoff, rate: (S - S / (1 + (S * (1 / x3))^4)^0.25) / dt}
  branch_inflow: {from: other_inflow, to: branch, rate: Qd}
  branch_gain: {from: groundwater_exchange, to: branch, rate: "max(exchange, -Qd)"}
  direct: {from: branch, to: runoff, rate: rest}
