# Potential evapotranspiration from temperature and latitude. Oudin et al. (2005), J. Hydrol. 303,
# 290-306. The solar constant is 118.08 MJ m-2 d-1, and the latent heat 2.45 MJ kg-1.
# Example: latitude = -20, day_of_year = 246, T = 15 gives result = 2.62808130.
parameters:
  latitude: {range: [-90, 90], calibrate: false, about: degrees north}
let:
  sun: {process: extraterrestrial-radiation, with: {latitude: latitude}}
result: 118.08 / 245 / day * sun * max(T + 5, 0)
