# The daily GR4J of Perrin et al. (2003) on synthetic weather.
model: flex
forcing: weather.csv
preset: gr4j-classic
observed: Q
parameters: {x1: 210, x2: -1.4, x3: 55, x4: 2.3}
report: [outlet.gr4j-classic.ps.S, outlet.gr4j-classic.rs.S]
