# Incoming short-wave radiation in W m-2, from the hours of sunshine.
# Allen et al. (1998), FAO Irrigation and Drainage Paper 56, equation 35.
# Example: latitude = -20, day_of_year = 246, sunshine = 6 gives result = 188.97821440.
parameters:
  latitude: {range: [-90, 90], calibrate: false, about: degrees north}
inputs: {sunshine: }
let:
  sun: {process: extraterrestrial-radiation, with: {latitude: latitude}}
  daylight: {process: day-length, with: {latitude: latitude}}
result: if(daylight > 0, (0.25 + 0.5 * clip(sunshine / daylight, 0, 1)) * 118.08 / 0.0864 * sun, 0)
