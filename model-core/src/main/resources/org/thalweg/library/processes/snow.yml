# The snowpack of the Thur model. Dal Molin et al. (2020), Hydrol. Earth Syst. Sci. 24, 1319-1345.
# Melt follows the warmth above 0 degC, not above t0, and slows as the pack thins.
# Example: t0 = 0, k = 3, m = 0.01, S = 50, P = 4, T = 2 gives S = 44, melt = 6, rain = 4.
parameters:
  t0: {units: degC, about: threshold between snow and rain}
  k: {range: non-negative, units: mm K-1 T-1, about: melt factor}
  m: {range: positive, units: mm, about: snow depth below which melt slows}
stores: {S: 0}
let:
  potential: if(T > t0, k * max(T, 0), 0)
fluxes:
  snowfall: {from: precipitation, to: S, rate: "if(T > t0, 0, P)"}
  rain: {from: precipitation, to: runoff, rate: rest}
  melt: {from: S, to: runoff, rate: potential * (1 - exp(S * (-1 / m)))}
