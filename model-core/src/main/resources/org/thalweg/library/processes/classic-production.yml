# The interception and production store of the GR models, already integrated over the step.
# Perrin, Michel and Andreassian (2003), J. Hydrol. 279, 275-289.
# Example: x1 = 100, store = 0, P = 12, PET = 2 gives wetting = 9.96679946, evaporation = 2.
scheme: in-order
parameters:
  x1: {range: positive, units: mm, about: capacity of the production store}
stores:
  store: {initial: 0.3 * x1, about: water in the production store}
let:
  filling: store.old * (1 / x1)
  net: (P - PET) * dt
  # At most one of these is not zero.
  wet: max(tanh(net * (1 / x1)), 0)
  dry: max(-tanh(net * (1 / x1)), 0)
  # The hourly models percolate more slowly. Mathevet (2005), thesis, ENGREF, Paris.
  drainage: if(dt < day, 4 / 21, 4 / 9) / x1
fluxes:
  evaporation: {from: precipitation, to: evapotranspiration, rate: "min(P, PET)"}
  wetting:
    from: precipitation
    to: store
    rate: min(x1 * (1 - filling^2) * wet / (1 + filling * wet) / dt, P - evaporation)
  excess: {from: precipitation, to: runoff, rate: rest}
  drying:
    from: store
    to: evapotranspiration
    rate: store / dt * min((2 - min(filling, 1)) * dry / (1 + max(1 - filling, 0) * dry), 1)
  percolation: {from: store, to: runoff, rate: (store - store / (1 + (store * drainage)^4)^0.25) / dt}
