# The cell of cance.py: GR4 for hourly steps (Perrin et al. 2003; Mathevet 2005; Ficchi et al. 2019),
# with a linear store in place of the unit hydrographs. It starts dry, as the summer ends.
step: hour
scheme: in-order
parameters:
  x1: {value: 200, range: positive, search: {lower: 10, upper: 2000, log: true}, units: mm, about: capacity of the production store}
  x2: {value: 0, search: [-5, 3], units: mm h-1, about: exchange coefficient}
  x3: {value: 100, range: positive, search: {lower: 5, upper: 1000, log: true}, units: mm, about: capacity of the routing store}
  delay: {value: 2, range: positive, search: {lower: 0.1, upper: 24, log: true}, units: h, about: time constant of the hillslope}
stores: {soil: 0.01 * x1, routing: 0.01 * x3, hillslope: 0}
junctions: [throughfall, effective]
let:
  filling: soil.old * (1 / x1)
  rain: tanh(throughfall * dt * (1 / x1))
  demand: tanh((PET - canopy.evaporation) * dt * (1 / x1))
  exchange: x2 * (routing.old * (1 / x3))^3.5
fluxes:
  canopy: {from: precipitation, to: throughfall, process: gr-interception, with: {imax: 1}}
  wetting: {from: throughfall, to: soil, rate: x1 * (1 - filling^2) * rain / (1 + filling * rain) / dt}
  excess: {from: throughfall, to: effective, rate: rest}
  drying: {from: soil, to: evapotranspiration, rate: soil * (2 - filling) * demand / (1 + (1 - filling) * demand) / dt}
  percolation: {from: soil, to: effective, rate: (soil - soil / (1 + (soil * (4 / 21 / x1))^4)^0.25) / dt}
  routed: {from: effective, to: routing, rate: 0.9 * effective}
  direct: {from: effective, to: hillslope, rate: rest}
  gain: {from: groundwater_exchange, to: routing, rate: "max(exchange, -routing / dt)"}
  direct_gain: {from: groundwater_exchange, to: hillslope, rate: "max(exchange, -direct)"}
  release: {from: routing, to: hillslope, rate: (routing - routing / (1 + (routing * (1 / x3))^4)^0.25) / dt}
  outflow: {from: hillslope, to: runoff, rate: hillslope / (delay + dt)}
