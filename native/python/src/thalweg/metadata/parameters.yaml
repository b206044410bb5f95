forcing_file:
  description: CSV file with the columns date, P and PET [mm d-1]
  value: {type: string, default: weather.csv}
area:
  description: Area of the basin
  value: {type: float, default: 100.0, units: km2}
Smax:
  description: Capacity of the soil store
  value: {type: float, default: 180.0, units: mm, range: {min: 1.0, max: 5000.0}}
beta:
  description: Shape of the distribution of soil capacities
  value: {type: float, default: 0.9, range: {min: 0.01, max: 20.0}}
quick:
  description: Share of the runoff that takes the quick path
  value: {type: float, default: 0.6, range: {min: 0.0, max: 1.0}}
quick_k:
  description: Outflow rate of each of the three quick stores
  value: {type: float, default: 0.5, units: d-1, range: {min: 0.0, max: 10.0}}
slow_k:
  description: Outflow rate of the slow store
  value: {type: float, default: 0.03, units: d-1, range: {min: 0.0, max: 10.0}}
