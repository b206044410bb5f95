# Flood routing through one reach. Time is counted in the steps of the forcing file.
model: arma
forcing: flood.csv          # a date column and the inflows; or 'forcing: coupler'
inflow: [main]              # the columns that add up to the inflow
# observed: gauge           # the column to score the outflow against

responses:                  # each routes the part of the inflow above its threshold
  - {from: 0, iuh: diffusion, u: 4, d: 12, x: 30}   # celerity, diffusivity and length
  - {from: 140, iuh: cascade, n: 3, k: 4}           # n linear stores of k steps each
