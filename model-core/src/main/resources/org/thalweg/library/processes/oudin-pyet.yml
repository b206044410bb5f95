# Oudin's PET with a latent heat that follows the temperature, as pyet has it.
# Oudin et al. (2005), J. Hydrol. 303, 290-306.
# Example: latitude = -20, day_of_year = 246, T = 15 gives result = 2.61146915.
parameters:
  latitude: {range: [-90, 90], calibrate: false, about: degrees north}
let:
  sun: {process: extraterrestrial-radiation, with: {latitude: latitude}}
  heat: {process: latent-heat}
result: 118.08 / 100 / day * sun * max(T + 5, 0) / heat
