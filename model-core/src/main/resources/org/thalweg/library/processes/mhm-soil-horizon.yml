# One of mHM's soil horizons. Of its inflow it passes on the share (water / saturation)^exponent,
# and all that would overfill it. Its roots then take their share of the demand, reduced by a stress
# that is linear in the water above the wilting point. The stress ends at field capacity (Feddes et
# al. 1976, J. Hydrol. 31, 13-26), or at a share of the way to saturation (Jarvis 1989, J. Hydrol.
# 107, 57-72).
# Example: water = 50, P = 8, PET = 4 gives drainage = 2, uptake = 1.8, water = 54.2.
scheme: in-order
parameters:
  saturation: {value: 100, range: positive, units: mm, about: soil water at saturation}
  field_capacity: {value: 60, units: mm, about: soil water at field capacity}
  wilting_point: {value: 20, units: mm, about: soil water at the wilting point}
  exponent: {value: 2, units: 1, about: exponent of the drainage}
  roots: {value: 0.5, units: 1, about: share of the roots}
  jarvis: {value: -1, units: 1, about: relative moisture at which stress ends; below 0 for field capacity}
stores:
  water: {initial: 0.5 * field_capacity, about: water in the soil horizon}
let:
  stressed_range: if(jarvis < 0, field_capacity - wilting_point, jarvis * (saturation - wilting_point))
  # A Jarvis threshold of zero means no stress at all, even below the wilting point.
  driest: if(jarvis == 0, -1, wilting_point)
  share: min(max(water - driest, 0) * if(stressed_range > 0, roots / stressed_range, 1e30), roots)
  retained: P * (1 - (water * (1 / saturation))^exponent)
fluxes:
  infiltration:
    from: precipitation
    to: water
    rate: if(P > 0, max(min(retained, (saturation - water) / dt), 0), 0)
  drainage: {from: precipitation, to: runoff, rate: rest}
  uptake: {from: water, to: evapotranspiration, rate: "min(share * PET, water / dt)"}
