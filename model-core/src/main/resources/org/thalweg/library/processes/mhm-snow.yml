# mHM's degree-day snow, whose factor rises with the precipitation up to a limit.
# Samaniego, Kumar and Attinger (2010), Water Resour. Res. 46, W05523.
# Example: pack = 15, P = 1, gross = 2, T = 3 gives factor = 2.5, melt = 5, rain = 1, pack = 10.
scheme: in-order
parameters:
  threshold: {value: 1, range: [-2, 2], units: degC, about: temperature above which snow melts}
  dry_factor: {value: 1.5, range: [0, 5], units: mm K-1 d-1, about: degree-day factor without rain}
  largest_factor: {value: 4, range: [0, 8], units: mm K-1 d-1, about: largest degree-day factor}
  rain_factor: {value: 0.5, range: [0.1, 0.9], units: K-1, about: rise of the factor with precipitation}
inputs:
  gross: mm T-1 # The precipitation above any canopy: write "with: {gross: P}".
stores:
  pack: {initial: 15, about: snow water equivalent}
let:
  factor: min(dry_factor + rain_factor * gross, largest_factor)
fluxes:
  melt: {from: pack, to: runoff, rate: "min(factor * max(T - threshold, 0), pack / dt)"}
  rain: {from: precipitation, to: runoff, rate: "if(T > threshold, P, 0)"}
  snowfall: {from: precipitation, to: pack, rate: rest}
