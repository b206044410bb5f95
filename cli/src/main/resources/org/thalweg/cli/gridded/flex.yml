# A lumped model built from elements. Paths start from this file's folder.
model: flex
forcing: weather.csv        # columns date, P and PET in mm per step; or 'forcing: coupler'
observed: Q                 # the column to score against; remove the key if there is none

units:                      # or, in place of this block, 'preset: gr4j', 'hymod', 'm4' ...
  basin:
    elements:
      soil: {type: unsaturated, Smax: 200, Ce: 1, m: 0.01, beta: 2, S0: 80}
      fast: {type: power, in: soil, k: 0.1, alpha: 1, S0: 5}
    out: fast

# calibration:              # for 'thalweg calibrate'
#   objective: KGE
#   parameters: {Smax: [20, 600], beta: [0.5, 6], k: [0.01, 1]}
