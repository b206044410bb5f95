# A structure from a file of its own, with one value changed and a store among the results.
model: flex
forcing: ../flex/weather.csv
observed: Q
structure: wetland.structure.yml
parameters: {sill: 30}
report: [outlet.structure.wetland.S]
