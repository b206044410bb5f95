# GR2M, for steps of one calendar month, whose totals P, PET and Q are.
# Mouelhi, Michel, Perrin and Andreassian (2006), J. Hydrol. 318, 200-214.
# Example: production = 0, routing = 30, x2 = 2, P = 0, PET = 0 gives gain = 30, outflow = 30, routing = 30.
step: month
scheme: in-order
parameters:
  x1: {value: 350, range: positive, search: {lower: 10, upper: 3000, log: true}, units: mm, about: capacity of the production store}
  x2: {value: 0.9, range: positive, search: [0.2, 2], units: 1, about: factor on the routing store; above 1 is a gain}
stores:
  production: {initial: 0.3 * x1, about: water in the production store}
  routing: {initial: 0.5 * x2 * mm, about: water in the routing store}
let:
  mm: 1
  filling: production * (1 / x1)
  wet: tanh(P * dt * (1 / x1))
  dry: tanh(PET * dt * (1 / x1))
fluxes:
  wetting: {from: precipitation, to: production, rate: "min(x1 * (1 - filling^2) * wet / (1 + filling * wet) / dt, P)"}
  excess: {from: precipitation, to: routing, rate: rest}
  drying:
    from: production
    to: evapotranspiration
    rate: production / dt * min((2 - min(filling, 1)) * dry / (1 + max(1 - filling, 0) * dry), 1)
  percolation: {from: production, to: routing, rate: (production - production / (1 + filling^3)^(1 / 3)) / dt}
  gain: {from: groundwater_exchange, to: routing, rate: (x2 - 1) * routing / dt}
  outflow: {from: routing, to: runoff, rate: routing * (routing / (routing + 60)) / dt}
