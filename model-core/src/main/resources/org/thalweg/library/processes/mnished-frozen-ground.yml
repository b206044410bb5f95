# The frozen ground index: freezing degree-days that decay, damped by snow, as MNiShed has it.
# Molnau and Bissell (1983), Proc. Western Snow Conference 51.
# The index is no water. A store carries it, 1 mm for 1 K d, so give the process "area: 0".
# Example: index = 100, P = 0, T = -5 gives index = 102, frozen = 1.
scheme: in-order
parameters:
  threshold: {value: 83, range: [0, 1000], units: mm, about: index above which the ground is frozen}
  decay: {value: 0.97, range: [0, 1], units: 1, calibrate: false, about: share of the index that outlasts a day of thaw}
  insulation: {value: 0, range: non-negative, units: mm-1, about: damping of the temperature by snow}
  cover: {value: 0, range: non-negative, units: mm, about: "snow water equivalent, as in 'with: {cover: snow.pack}'"}
  spare_heat: {value: 0, range: non-negative, about: warmth that found no snow to melt}
  thaw: {value: 1, range: non-negative, units: 1, about: share of the day in which the index decays}
  scale: {value: 1, range: positive, units: mm K-1 d-1, about: growth of the index with cold}
stores:
  index: {about: frozen ground index}
let:
  kept: (1 - (1 - decay) * thaw)^(dt / day)
  cold: -scale * (T * exp(-insulation * cover) + spare_heat)
  frozen: index > threshold
fluxes:
  change: {from: other_inflow, to: index, rate: "max((kept - 1) * index / dt + cold, -index / dt)"}
  through: {from: precipitation, to: runoff, rate: P}
