# The linear store through which rain and melt leave a glacier.
# Jansson, Hock and Schneider (2003), J. Hydrol. 282, 116-129.
# Example: water = 4, P = 2, drainage_time = 2 gives water = 4, outflow = 2.
parameters:
  drainage_time: {value: 2, range: positive, search: {lower: 0.2, upper: 20, log: true}, units: d, about: time constant of the water in glaciers}
stores:
  water: {about: water in the glaciers}
fluxes:
  inflow: {from: precipitation, to: water, rate: P}
  outflow: {from: water, to: runoff, rate: water / drainage_time}
