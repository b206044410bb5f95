# mHM's interception: a store that spills when full, and evaporates as its wet share.
# Deardorff (1978), J. Geophys. Res. 83, 1889-1903.
# Example: capacity = 8, P = 1, PET = 2 gives evaporation = 0.5, throughfall = 0, water = 0.5.
scheme: in-order
parameters:
  capacity: {value: 0.5, range: non-negative, units: mm, about: capacity of the canopy}
stores:
  water: {about: water on the canopy}
let:
  per_capacity: if(capacity > 2.3e-16, 1 / capacity, 0)
  wet: if(water > 0, (water * per_capacity)^(2 / 3), 0)
fluxes:
  interception: {from: precipitation, to: water, rate: P}
  throughfall: {from: water, to: runoff, rate: "max(water - capacity, 0) / dt"}
  evaporation: {from: water, to: evapotranspiration, rate: "max(min(PET * wet, water / dt), 0)"}
