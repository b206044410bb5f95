# GR4J under CemaNeige in a synthetic alpine basin, with a glacier that retreats.
model: flex
forcing: ../flex/weather.csv
area: 60
preset: gr4j-classic
snow: cemaneige
bands: {hypsometry: [900, 1500, 1900, 2300, 3100], interval: 400, forcing_elevation: 700}
glaciers: {profile: glacier.csv}
report:
  - outlet.gr4j-classic.snow.pack
  - outlet.gr4j-classic.glaciers.area
  - outlet.gr4j-classic.glaciers.balance
