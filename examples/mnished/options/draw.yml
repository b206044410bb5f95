# Evapotranspiration from two reservoirs, where condensation overtops a cap.
timeseries: {datafile: ../forcing.csv}
catchment:
  drainage_basin_area__km2: 850
  evapotranspiration_method: datafile
  water_year_start_month: 10
general: {spin_up_cycles: 1, et_alpha: 0.55}
snowmelt: {PDD_melt_factor: 2.5}
modules: {et_reservoir_draw: true}
reservoirs:
  recession_coefficients: [25, 60, 500]
  exfiltration_fractions: [0.35, 0.5, 1.0]
  maximum_effective_depths__mm: [80, 5, .inf]
  junction_types: [fraction, threshold, fraction]
  H_threshold__mm: [null, 4.95, null]
initial_conditions:
  water_reservoir_effective_depths__mm: [20, 4, 100]
  snowpack__mm_SWE: 0
