# Snow, a soil and two outflows, written as equations. The weather is synthetic.
model: flex
forcing: ../flex/weather.csv
structure:
  parameters:
    smax: {value: 250, range: [10, 2000], units: mm}
    k: {value: 0.3, range: [0.001, 1], units: d-1}
  stores: {soil: 120, fast: 0}
  let: {wet: soil / smax}
  fluxes:
    snow: {from: precipitation, to: soil, process: degree-day-snow}
    evaporation: {from: soil, to: evapotranspiration, rate: PET * wet}
    excess: {from: soil, to: fast, rate: snow.out * wet^2}
    flow: {from: fast, to: runoff, rate: k * fast}
