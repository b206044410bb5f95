# The day's mean radiation at the top of the atmosphere, as a share of the solar constant.
# Allen et al. (1998), FAO Irrigation and Drainage Paper 56, equations 21 to 25.
# Example: latitude = -20, day_of_year = 246 gives result = 0.27264563.
parameters:
  latitude: {range: [-90, 90], calibrate: false, about: degrees north}
let:
  pi: 3.141592653589793
  season: 2 * pi * day_of_year / 365
  declination: {process: solar-declination}
  sines: sin(latitude * pi / 180) * sin(declination)
  cosines: cos(latitude * pi / 180) * cos(declination)
  sunset_cosine: {process: sunset-cosine, with: {latitude: latitude}}
  exposure: acos(sunset_cosine) * sines + cosines * sqrt((1 - sunset_cosine) * (1 + sunset_cosine))
result: (1 + 0.033 * cos(season)) * max(exposure, 0) / pi
