model: flex
version: 1
forcing: ../../../examples/flex/weather.csv
structure:
  version: 1
  parameters:
    smax: {value: 200, range: positive, search: [10, 2000], units: mm}
    k: {value: 0.1, range: [0.001, 1], units: d-1}
  stores: {soil: 0.5 * smax, fast: 0}
  memory:
    recent: {next: (recent + P) / 2, units: mm d-1}
  functions:
    share(x): clip(x / smax, 0, 1)
  junctions: [ground]
  fluxes:
    fall: {from: precipitation, to: ground, process: degree-day-snow}
    rain: {from: ground, to: soil, rate: rest}
    evaporation: {from: soil, to: evapotranspiration, rate: PET * share(soil)}
    excess: {from: soil, to: fast, rate: recent * share(soil)^2}
    flow: {from: fast, to: runoff, rate: k * fast, lag: {shape: triangular, length: 3.5}}
