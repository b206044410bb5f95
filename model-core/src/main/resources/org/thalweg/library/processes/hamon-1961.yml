# PET from the length of the day and the density of saturated vapour.
# Hamon (1961), J. Hydraul. Div. ASCE 87, 107-120.
# Example: latitude = -20, day_of_year = 246, T = 16 gives result = 1.76227143.
parameters:
  latitude: {range: [-90, 90], calibrate: false, about: degrees north}
let:
  daylight: {process: day-length, with: {latitude: latitude}}
result: 13.97 * 0.0495 / day * (daylight / 12)^2 * exp(0.062 * T)
