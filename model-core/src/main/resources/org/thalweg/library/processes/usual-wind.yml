# The wind in m s-1 where none is measured: the mean of 2,000 stations.
# Allen et al. (1998), FAO Irrigation and Drainage Paper 56, chapter 3.
# Example: wind_speed = 3 gives result = 3.
parameters:
  wind_speed: {value: 2, range: non-negative, about: metres per second}
result: wind_speed
