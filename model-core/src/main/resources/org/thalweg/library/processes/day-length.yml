# The hours from sunrise to sunset.
# Allen et al. (1998), FAO Irrigation and Drainage Paper 56, equation 34.
# Example: latitude = -20, day_of_year = 246 gives result = 11.66559195.
parameters:
  latitude: {range: [-90, 90], calibrate: false, about: degrees north}
let:
  sunset_cosine: {process: sunset-cosine, with: {latitude: latitude}}
result: 24 / 3.141592653589793 * acos(sunset_cosine)
