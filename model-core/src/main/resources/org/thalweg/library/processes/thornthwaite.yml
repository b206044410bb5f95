# Thornthwaite's PET for single days, from an effective temperature.
# Chang et al. (2019), doi:10.1002/ird.2309.
# Example: latitude = -20, day_of_year = 246, heat_index = 50, Tmin = 10, Tmax = 20 gives result = 2.52886499.
parameters:
  latitude: {range: [-90, 90], calibrate: false, about: degrees north}
  heat_index: {range: positive, about: "the sum of (T / 5)^1.514 over the mean temperatures of the months above 0"}
inputs: {Tmin: degC, Tmax: degC}
let:
  daylight: {process: day-length, with: {latitude: latitude}}
  effective: max(0.345 * (3 * Tmax - Tmin), 0)
  exponent: 6.75e-7 * heat_index^3 - 7.71e-5 * heat_index^2 + 1.7912e-2 * heat_index + 0.49239
  mild: 16 * (10 * effective / heat_index)^exponent
  hot: max(-415.85 + 32.24 * effective - 0.43 * effective^2, 0)
result: daylight / 360 / day * if(effective > 26, hot, mild)
