# A cascade of reservoirs, in MNiShed's own format. Paths start from this file's folder.
timeseries:
  # Daily columns: Date, Precipitation [mm/day], Discharge [m^3/s], Evapotranspiration [mm/day]
  # and, for snow, Mean Temperature [C].
  datafile: forcing.csv
catchment:
  drainage_basin_area__km2: 500
  evapotranspiration_method: datafile     # or ThornthwaiteChang2019
  water_year_start_month: 10
general:
  spin_up_cycles: 1                       # runs through the record before the one that counts
reservoirs:                               # from the top down
  recession_coefficients: [15, 200]       # days
  exfiltration_fractions: [0.5, 1.0]      # the share that goes to the river; the rest goes down
  maximum_effective_depths__mm: [.inf, .inf]
initial_conditions:
  water_reservoir_effective_depths__mm: [10, 100]
  snowpack__mm_SWE: 0
snowmelt:
  PDD_melt_factor: 2.5                    # mm per degree and day
