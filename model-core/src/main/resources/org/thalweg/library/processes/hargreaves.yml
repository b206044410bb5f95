# PET from the day's range of temperature. Hargreaves and Samani (1985), Appl. Eng. Agric. 1, 96-99.
# Example: latitude = -20, day_of_year = 246, T = 12.2, Tmin = 8, Tmax = 17 gives result = 2.69564294.
parameters:
  latitude: {range: [-90, 90], calibrate: false, about: degrees north}
  coefficient: {value: 0.0023, range: non-negative, about: factor of the formula}
inputs: {Tmin: degC, Tmax: degC}
let:
  sun: {process: extraterrestrial-radiation, with: {latitude: latitude}}
  heat: {process: latent-heat}
result: coefficient * 118.08 / day * sun * max(T + 17.8, 0) * sqrt(max(Tmax - Tmin, 0)) / heat
