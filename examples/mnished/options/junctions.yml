# Power laws on both sides of 1, every junction, and a bottom that leaks.
timeseries: {datafile: ../forcing.csv}
catchment:
  drainage_basin_area__km2: 850
  evapotranspiration_method: datafile
  water_year_start_month: 1
general: {spin_up_cycles: 2, enforce_water_balance: global}
snowmelt: {PDD_melt_factor: 2.5, fdd_threshold: 70}
reservoirs:
  recession_coefficients: [300, 250, 20, 500]
  exfiltration_fractions: [0.5, 0.35, 0.7, 0.8]
  maximum_effective_depths__mm: [.inf, 55, .inf, .inf]
  recession_exponents: [2.1, 1.4, 0.6, 1]
  junction_types: [leakance, threshold, fraction, leakance]
  leakance_R__days: [7, null, null, 30]
  H_threshold__mm: [null, 9, null, null]
initial_conditions:
  water_reservoir_effective_depths__mm: [30, 4, 20, 120]
  snowpack__mm_SWE: 40
