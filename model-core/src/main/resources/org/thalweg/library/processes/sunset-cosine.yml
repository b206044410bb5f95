# The cosine of the hour angle at sunset: 1 in the polar night, and -1 in the polar day.
# Allen et al. (1998), FAO Irrigation and Drainage Paper 56, equation 25.
# Example: latitude = -20, day_of_year = 246 gives result = 0.04375993.
parameters:
  latitude: {range: [-90, 90], calibrate: false, about: degrees north}
let:
  north: latitude * 3.141592653589793 / 180
  declination: {process: solar-declination}
result: max(-1, min(-(sin(north) * sin(declination)) / (cos(north) * cos(declination)), 1))
