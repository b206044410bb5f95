model: river
reaches: ../../../examples/rivers/reaches.csv
forcing: ../../../examples/flex/weather.csv
runoff: {column: Q, units: mm/d, fill: {with: linear, longest: 20}}
routing: {method: cunge, width: a * drained^0.4, roughness: 0.035, segments: 3}
parameters: {a: 2.5}
gauges: [ford, mouth]
report: [mill.depth, mill.velocity]
works:
  dam:
    type: reservoir
    at: ford
    capacity: 80e6
    minimum_flow: 0.5
    rule: hanasaki
    mean_inflow: [9, 11, 13, 10, 6, 4, 2, 2, 2, 3, 6, 8]
  canal: {type: diversion, at: mill, share: 0.2, maximum_flow: 3}
