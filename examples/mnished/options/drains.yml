# Tiles, multipath drains and direct runoff; frost that decays daily; cold rain.
timeseries: {datafile: ../forcing.csv}
catchment:
  drainage_basin_area__km2: 850
  evapotranspiration_method: datafile
  water_year_start_month: 10
general: {spin_up_cycles: 1, direct_runoff_fraction: 0.08}
snowmelt: {PDD_melt_factor: 2.5, fdd_threshold: 55, fgi_decay_coeff: 0.9}
modules: {direct_runoff: true, rain_on_snow: false, dtr_fgi_decay: false}
reservoirs:
  recession_coefficients: [20, 110, 700]
  exfiltration_fractions: [0.25, 0.4, 1.0]
  maximum_effective_depths__mm: [50, .inf, .inf]
  tile_fractions: [0.3, 0.15, 0]
  tile_residence_times__days: [3, 9, null]
  multipath_thresholds__mm: [25, 30, null]
  multipath_timescales__days: [2.5, 16, null]
initial_conditions:
  water_reservoir_effective_depths__mm: [8, 35, 200]
  snowpack__mm_SWE: 0
