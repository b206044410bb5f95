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
  host: ngen                # ngen's names and units for the weather and the runoff.
