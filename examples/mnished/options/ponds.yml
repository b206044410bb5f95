# Lakes that dry out and share an unnamed partner; senescence by photoperiod.
timeseries: {datafile: ../forcing.csv}
catchment:
  drainage_basin_area__km2: 850
  evapotranspiration_method: ThornthwaiteChang2019
  water_year_start_month: 4
general: {spin_up_cycles: 0, enforce_water_balance: false}
snowmelt: {PDD_melt_factor: 2.5, fdd_threshold: 30}
modules: {snowpack: false}
phenology:
  enabled: true
  base_temperature__C: 3
  full_canopy_GDD: 550
  dormant_Kc: 0.3
  full_Kc: 1.15
  senescence_method: photoperiod
  senescence_photoperiod__hr: 12
  senescence_photoperiod_span__hr: 2.2
sub_catchments:
  - name: upper pond
    kind: lake
    area_fraction: 0.06
    lake: {outflow_coefficient: 0.003, sill_storage__mm: 20, f_route_lake: 0.25}
    initial_conditions: {lake_storage__mm: 250}
  - name: land
    area_fraction: 0.9
    reservoirs:
      recession_coefficients: [11, 0.9]
      exfiltration_fractions: [0.6, 1.0]
      maximum_effective_depths__mm: [.inf, .inf]
  - name: lower pond
    kind: lake
    area_fraction: 0.04
    lake: {outflow_coefficient: 0.04, outflow_exponent: 1, f_route_lake: 0.1}
