# The synthetic basin under the weather of two synthetic stations, with a lapse rate.
model: gridded
start: 2001-01-01
end: 2002-12-31
maps: {dem: dem.asc}
gauges:
  101: {x: 493400, y: 5326100}
resolution: 4000
forcing:
  stations:
    valley: {x: 493000, y: 5325000, elevation: 300, file: ../flex/weather.csv}
    hill: {x: 505000, y: 5295000, elevation: 900, file: ../mnished/forcing.csv}
  interpolation: {method: inverse_distance, power: 2}
  precipitation: {gradient: 0.3}
  temperature: {lapse: 6.5}
cell:
  type: flex
  elements:
    snow: {type: snow, t0: 0.5, k: 3, m: 2}
    soil: {type: unsaturated, in: snow, Smax: 150, Ce: 0.9, m: 0.01, beta: 2.4}
    river: {type: linear, in: soil, k: 0.15}
  out: river
routing: {method: arma, celerity: 1.2, diffusivity: 500}
