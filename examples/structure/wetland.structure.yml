# A soil above a wetland that wets it from below, and spills at a sill. Its runoff is lagged.
version: 1
parameters:
  smax: {value: 200, range: [10, 2000], units: mm, about: capacity of the soil}
  rise: {value: 0.02, range: [0, 0.5], units: d-1, about: rate of capillary rise into dry soil}
  sill: {value: 40, range: [0, 200], units: mm, about: depth at which the wetland spills}
  k: {value: 0.03, range: [0.001, 0.5], units: d-1, about: rate of seepage}
  travel: {value: 2.5, range: [0.5, 10], units: d, about: time that runoff takes to the river}
stores:
  soil: 0.5 * smax
  wetland: {initial: 20, about: water in the wetland}
junctions: [stream]
let:
  wet: soil / smax
fluxes:
  rain: {from: precipitation, to: soil, rate: P}
  evaporation: {from: soil, to: evapotranspiration, rate: "PET * min(1.5 * wet, 1)"}
  drainage: {from: soil, to: wetland, rate: P * wet^2}
  capillary: {from: wetland, to: soil, rate: rise * wetland * (1 - wet)}
  spill: {from: wetland, to: stream, rate: "if(wetland > sill, drainage, 0)"}
  seepage: {from: wetland, to: stream, rate: k * wetland}
  flow: {from: stream, to: runoff, rate: rest, lag: {shape: triangular, length: travel}}
