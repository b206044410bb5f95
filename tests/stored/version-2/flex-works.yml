model: flex
forcing: ../../../examples/flex/weather.csv
preset: gr4j-classic
nodes:
  upper:
    area: 420
    to: lower
    units: {gr4j-classic: 1}
    external: {type: kinematic, length: 30000, slope: 0.002, width: 20, roughness: 0.035, segments: 2, substeps: 4}
  side:
    area: 150
    to: lower
    units: {gr4j-classic: 1}
    external: {type: cunge, length: 12000, slope: 0.001, width: 10, roughness: 0.04, substeps: 6}
  lower: {area: 630, units: {gr4j-classic: 1}, observed: Q}
works:
  dam:
    type: reservoir
    at: upper
    capacity: 40e6
    initial: 20e6
    minimum_flow: 0.3
    parameters: {firm: 4, summer: [0, 0, 0, 0, 1, 2, 3, 3, 1, 0, 0, 0]}
    let: {filling: storage / capacity}
    rule: (firm + summer) * sqrt(filling) + inflow * filling^4
  canal: {type: diversion, at: side, to: upper, share: 0.3, minimum_flow: 0.5, maximum_flow: 2}
  lake: {type: lake, at: lower, area: 12e6, bottom: 395, weir: {crest: 400, width: 25}}
  sewage: {type: return, at: lower, flow: 0.2}
