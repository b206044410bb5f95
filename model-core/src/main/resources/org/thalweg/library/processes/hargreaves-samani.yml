# Potential evapotranspiration from the day's range of temperature, with mHM's constants: a solar
# constant of 1367 W m-2 and a latent heat of 2.45 MJ kg-1.
# Hargreaves and Samani (1985), Appl. Eng. Agric. 1, 96-99.
# Example: latitude = -20, day_of_year = 246, T = 12.2, Tmin = 8, Tmax = 17 gives result = 2.72072757.
parameters:
  latitude: {range: [-90, 90], calibrate: false, about: degrees north}
  coefficient: {value: 0.0023, range: [0.0016, 0.003], about: Hargreaves-Samani coefficient}
inputs: {Tmin: degC, Tmax: degC}
let:
  sun: {process: extraterrestrial-radiation, with: {latitude: latitude}}
result: coefficient * (1367 * 86400 / 2.45e6 / day) * sun * max(T + 17.8, 0) * sqrt(max(Tmax - Tmin, 0))
