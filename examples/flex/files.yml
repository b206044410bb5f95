# GR4J on part of the synthetic record, with a correction of the rain that can be calibrated.
model: flex
forcing:
  file: weather.csv
  precipitation: {column: P, units: mm/day, fill: {with: 0, longest: 3}, factor: 1.05}
observed: {file: weather.csv, column: Q, units: mm/day}
start: 2001-03-01
warm_up: 306
preset: gr4j-classic
parameters: {x1: 210, x2: -1.4, x3: 55, x4: 2.3}
calibration:
  parameters: {precipitation_factor: [0.7, 1.4], x1: [50, 1500]}
