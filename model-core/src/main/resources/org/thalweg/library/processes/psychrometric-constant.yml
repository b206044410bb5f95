# The psychrometric constant of the standard atmosphere, in kPa K-1.
# Allen et al. (1998), FAO Irrigation and Drainage Paper 56, equations 7 and 8.
# Example: elevation = 1800 gives result = 0.05436760.
parameters:
  elevation: {range: [-500, 9000], calibrate: false, about: metres above the sea}
result: 0.000665 * 101.3 * ((293 - 0.0065 * elevation) / 293)^5.26
