# PET from short-wave radiation. Makkink (1957), J. Inst. Water Eng. 11, 277-288.
# Example: elevation = 100, T = 20, Rs = 200 gives result = 3.13519987.
parameters:
  elevation: {range: [-500, 9000], calibrate: false, about: metres above the sea}
  coefficient: {value: 0.65, range: non-negative, about: factor of the formula}
inputs: {Rs: W m-2}
let:
  slope: {process: saturation-slope}
  gamma: {process: psychrometric-constant, with: {elevation: elevation}}
  heat: {process: latent-heat}
result: coefficient * 0.0864 / day * max(Rs, 0) * slope / ((slope + gamma) * heat)
