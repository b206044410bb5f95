# An hourly HYMOD for one catchment of ngen, which supplies the weather.
model: flex
preset: hymod
forcing: coupler
start: 2020-06-01 00:00     # The realization's start_time; it sets the season of the PET.
step: 1 h
time_unit: h                # Rates and parameters are per hour.
pet: {method: oudin, latitude: 44.5}
parameters:
  Smax: 150
  beta: 0.9
  uz.S0: 75
  k: 0.1
  lz.k: 0.002
  S0: 0

bmi:
  time_units: s
  variables:
    atmosphere_water__liquid_equivalent_precipitation_rate: {name: precipitation, units: mm s^-1}
    atmosphere_bottom_air__temperature: {name: temperature, units: K}
    # ngen takes its main output for a depth in metres over one hour.
    land_surface_water__runoff_depth: {name: runoff_depth, units: m}
    Smax: {name: soil_capacity}
