# GR4J on a synthetic record, corrected by its gauge every day.
model: flex
forcing: ../flex/weather.csv
preset: gr4j-classic
observed: Q
parameters: {x1: 210, x2: -0.4, x3: 55, x4: 2.3}

forecast:
  leads: 7
  weather: {file: weather.csv}   # five synthetic members for the week after the record
  thresholds: [4, 6]             # mm/d, as the results are
  uncertainty: {precipitation: 0.2}
  parameters: {x3: 0.1}
