# Distributed storage capacity in two reservoirs, and water stress.
timeseries: {datafile: ../forcing.csv}
catchment:
  drainage_basin_area__km2: 850
  evapotranspiration_method: datafile
  water_year_start_month: 10
general: {spin_up_cycles: 1}
snowmelt: {PDD_melt_factor: 2.5}
modules: {et_water_stress: true}
reservoirs:
  recession_coefficients: [60, 170]
  exfiltration_fractions: [0.2, 1.0]
  maximum_effective_depths__mm: [.inf, .inf]
  pdm_H0__mm: [70, 300]
initial_conditions:
  water_reservoir_effective_depths__mm: [30, 70]
  snowpack__mm_SWE: 0
