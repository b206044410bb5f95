# Two structures in twelve synthetic basins, which make_basins.py invents.
basins: basins.csv
template:
  model: flex
  forcing:
    file: ../flex/weather.csv
    precipitation: {factor: "{wetness}"}
    temperature: {offset: "{warmth}"}
  observed: {file: flows.csv, column: "{id}"}
  snow: degree-day-snow
  calibration:
    budget: 300
    period: [2001-07-01, 2002-09-30]
    validation: [2002-10-01, 2003-12-31]
structures:
  gr4j: {preset: gr4j-classic}
  m4: {preset: m4}
learn:
  attributes: [slope, soil_depth]
  structures: [m4]
  folds: 3
