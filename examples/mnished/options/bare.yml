# One linear reservoir that runs dry, with no snow, closure or spin-up.
timeseries: {datafile: ../forcing.csv}
catchment:
  drainage_basin_area__km2: 850
  evapotranspiration_method: datafile
  water_year_start_month: 10
general: {spin_up_cycles: 0, enforce_water_balance: none}
snowmelt: {PDD_melt_factor: 2.5}
modules: {snowpack: false}
reservoirs:
  recession_coefficients: [9]
  exfiltration_fractions: [1.0]
  maximum_effective_depths__mm: [.inf]
initial_conditions:
  water_reservoir_effective_depths__mm: [12]
