# Incoming short-wave radiation in W m-2, from the day's range of temperature.
# Allen et al. (1998), FAO Irrigation and Drainage Paper 56, equation 50.
# Example: latitude = -20, day_of_year = 246, Tmin = 8, Tmax = 17 gives result = 178.85553264.
parameters:
  latitude: {range: [-90, 90], calibrate: false, about: degrees north}
  krs: {value: 0.16, range: [0, 1], calibrate: false, about: "0.16 inland, and 0.19 at a coast"}
inputs: {Tmin: degC, Tmax: degC}
let:
  sun: {process: extraterrestrial-radiation, with: {latitude: latitude}}
result: krs * 118.08 / 0.0864 * sun * sqrt(max(Tmax - Tmin, 0))
