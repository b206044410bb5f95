timeseries:
  datafile: ../../../examples/mnished/forcing.csv
catchment:
  drainage_basin_area__km2: 850
  evapotranspiration_method: ThornthwaiteChang2019
  water_year_start_month: 10
general:
  spin_up_cycles: 1
  enforce_water_balance: global
sub_catchments:
  - name: farmland
    area_fraction: 0.5
    reservoirs:
      recession_coefficients: [18, 200]
      exfiltration_fractions: [0.4, 1.0]
      maximum_effective_depths__mm: [.inf, .inf]
      tile_fractions: [0.3, 0]
      tile_residence_times__days: [4, null]
    initial_conditions:
      water_reservoir_effective_depths__mm: [15, 80]
      snowpack__mm_SWE: 25
  - name: forest
    area_fraction: 0.42
    reservoirs:
      recession_coefficients: [12, 4000]
      exfiltration_fractions: [0.45, 1.0]
      maximum_effective_depths__mm: [.inf, .inf]
      recession_exponents: [1, 1.7]
    initial_conditions:
      water_reservoir_effective_depths__mm: [10, 90]
      snowpack__mm_SWE: 25
  - name: lake
    kind: lake
    area_fraction: 0.08
    lake:
      outflow_coefficient: 0.008
      sill_storage__mm: 110
      gw_partner: forest
      f_route_lake: 0.5
    initial_conditions:
      lake_storage__mm: 140
snowmelt:
  PDD_melt_factor: 2.2
  fdd_threshold: 200
phenology:
  enabled: true
  leafout_GDD: 120
  dormant_Kc: 0.6
