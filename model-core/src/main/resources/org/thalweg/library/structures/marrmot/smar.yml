# SMAR (MARRMoT 40).
# O'Connell, Nash and Farrell (1970), J. Hydrol. 10, 317; Tan and O'Connor (1996), J. Hydrol. 185, 275.
parameters:
  h: {value: 0.5, range: [0, 1], units: 1, about: direct-runoff share when full}
  y: {value: 100, range: non-negative, search: [0, 200], units: mm d-1, about: infiltration capacity}
  smax: {value: 300, range: positive, search: [1, 2000], units: mm, about: capacity of the five layers together}
  c: {value: 0.5, range: [0, 1], units: 1, about: evaporation factor per layer}
  g: {value: 0.5, range: [0, 1], units: 1, about: groundwater share of overflow}
  kg: {value: 0.02, range: non-negative, search: [0, 1], units: d-1, about: baseflow rate}
  n: {value: 2, range: [1, 10], units: 1, about: shape of the gamma lag}
  nk: {value: 2.5, range: positive, search: {lower: 1, upper: 120, log: true}, units: d, about: its mean}
stores:
  layer1: {about: layer 1 (top)}
  layer2: {about: layer 2}
  layer3: {about: layer 3}
  layer4: {about: layer 4}
  layer5: {about: layer 5}
  groundwater: {about: groundwater}
junctions: [ground, channel, split]
let:
  layer_capacity: smax / 5
  demand: pos(PET - P)
fluxes:
  net_rain: {from: precipitation, to: ground, rate: pos(P - PET)}
  interception: {from: precipitation, to: evapotranspiration, rate: rest}
  direct_flow: {from: ground, to: channel, rate: net_rain * h * (layer1 + layer2 + layer3 + layer4 + layer5) / smax}
  infiltration: {from: ground, to: layer1, rate: "min(net_rain - direct_flow, y)"}
  infiltration_excess: {from: ground, to: channel, rate: rest}
  evaporation1: {from: layer1, to: evapotranspiration, rate: "limited(demand, layer1)"}
  overflow1: {from: layer1, to: layer2, rate: "infiltration * over(layer1, layer_capacity)"}
  evaporation2: {from: layer2, to: evapotranspiration, rate: "limited(c * demand, layer2) * under(layer1, 0.1)"}
  overflow2: {from: layer2, to: layer3, rate: "overflow1 * over(layer2, layer_capacity)"}
  evaporation3: {from: layer3, to: evapotranspiration, rate: "limited(c^2 * demand, layer3) * under(layer2, 0.1)"}
  overflow3: {from: layer3, to: layer4, rate: "overflow2 * over(layer3, layer_capacity)"}
  evaporation4: {from: layer4, to: evapotranspiration, rate: "limited(c^3 * demand, layer4) * under(layer3, 0.1)"}
  overflow4: {from: layer4, to: layer5, rate: "overflow3 * over(layer4, layer_capacity)"}
  evaporation5: {from: layer5, to: evapotranspiration, rate: "limited(c^4 * demand, layer5) * under(layer4, 0.1)"}
  overflow5: {from: layer5, to: split, rate: "overflow4 * over(layer5, layer_capacity)"}
  recharge: {from: split, to: groundwater, rate: g * split}
  saturation_excess: {from: split, to: channel, rate: rest}
  flow: {from: channel, to: runoff, rate: channel, lag: {shape: gamma, length: nk, order: n}}
  baseflow: {from: groundwater, to: runoff, rate: kg * groundwater}
