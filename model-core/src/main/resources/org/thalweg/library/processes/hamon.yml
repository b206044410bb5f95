# Hamon's PET in the form of Oudin et al. (2005), J. Hydrol. 303, 290-306.
# Example: latitude = -20, day_of_year = 246, T = 16 gives result = 2.56889026.
parameters:
  latitude: {range: [-90, 90], calibrate: false, about: degrees north}
let:
  daylight: {process: day-length, with: {latitude: latitude}}
result: (daylight / 12)^2 * exp(T / 16) / day
