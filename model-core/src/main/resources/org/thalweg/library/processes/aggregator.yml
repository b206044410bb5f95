# The last junction of the continuous GR4J: the direct flow loses F, but no more than it has.
# Example: Qr = 3, Qd = 1, F = 2 gives loss = 1, direct = 0.
inputs: {Qr: mm T-1, F: mm T-1, Qd: mm T-1}
junctions: [branch]
fluxes:
  routed: {from: other_inflow, to: runoff, rate: Qr}
  branch_inflow: {from: other_inflow, to: branch, rate: Qd}
  loss: {from: branch, to: groundwater_exchange, rate: "min(Qd, F)"}
  direct: {from: branch, to: runoff, rate: rest}
