# MNiShed's reservoir. It takes its inflow at once, spills above its capacity, and then drains by
# dh/dt = -h^b / tau, which is integrated exactly over the step. What a negative inflow demands
# beyond the store passes on, as a negative shortfall. Wickert, doi:10.5281/zenodo.6787390.
# Example: S = 4, P = 8, capacity = 10, tau = 40, b = 2 gives overflow = 2, drainage = 2, S = 8.
scheme: in-order
parameters:
  tau: {value: 14, range: [1, 10000], about: "recession coefficient, in d mm^(b-1)"}
  b: {value: 1, range: positive, units: 1, about: exponent of the recession}
  capacity: {value: 1.0e+30, range: positive, units: mm, about: depth above which the store spills}
  threshold: {value: 0, range: non-negative, units: mm, about: depth below which it does not drain}
stores:
  S: {about: water in the reservoir}
let:
  active: max(S - threshold, 0)
  # Below b = 1 a store runs dry in finite time, and the sum then passes zero.
  by_power: max(if(active > 0, active, 1)^(1 - b) + (b - 1) * dt / day / tau, 0)^(1 / if(b == 1, 1, 1 - b))
  drained: if(b == 1, active * (1 - exp(-dt / day / tau)), max(active - by_power, 0))
fluxes:
  inflow: {from: precipitation, to: S, rate: "max(P, -S / dt)"}
  shortfall: {from: precipitation, to: runoff, rate: rest}
  overflow: {from: S, to: runoff, rate: "max(S - capacity, 0) / dt"}
  drainage: {from: S, to: runoff, rate: drained / dt}
