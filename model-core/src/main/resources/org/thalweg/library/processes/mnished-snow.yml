# MNiShed's snowpack. It takes what falls at or below 0 degC, gives what a negative inflow demands
# of it, and melts by degree-days and by the heat of rain. Wickert, doi:10.5281/zenodo.6787390.
# Example: pack = 5, P = 1, gross = 0, T = 4 gives rain = 1, melt = 5, pack = 0, spare_heat = 1.5.
scheme: in-order
parameters:
  factor: {value: 2, range: [0.1, 10], units: mm K-1 d-1, about: degree-day factor}
  rain_heat: {value: 0.012532934131736527, range: non-negative, units: K-1, about: specific heat of water over the latent heat of fusion}
inputs:
  gross: mm T-1 # The precipitation before any evaporation is taken from it: write "with: {gross: P}".
stores:
  pack: {about: snow water equivalent}
let:
  potential: (factor + rain_heat * gross) * max(T, 0)
  # The warmth that found no snow to melt, and so thaws the ground.
  spare_heat: (potential - melt) / factor
fluxes:
  snowfall: {from: precipitation, to: pack, rate: "if(T <= 0, max(P, -pack / dt), max(min(P, 0), -pack / dt))"}
  rain: {from: precipitation, to: runoff, rate: rest}
  melt: {from: pack, to: runoff, rate: "min(potential, pack / dt)"}
