# PET from net radiation. Priestley and Taylor (1972), Mon. Weather Rev. 100, 81-92.
# Example: elevation = 100, T = 20, Rn = 150 gives result = 4.55809828.
parameters:
  elevation: {range: [-500, 9000], calibrate: false, about: metres above the sea}
  coefficient: {value: 1.26, range: non-negative, about: factor of the formula}
inputs: {Rn: W m-2}
let:
  slope: {process: saturation-slope}
  gamma: {process: psychrometric-constant, with: {elevation: elevation}}
  heat: {process: latent-heat}
result: coefficient * 0.0864 / day * max(Rn, 0) * slope / ((slope + gamma) * heat)
