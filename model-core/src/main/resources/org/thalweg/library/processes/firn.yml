# Snow that becomes ice. On the covered share of the ground that is a part of all snow, up to 8 mm a
# day. Beside it, snow above some depth slides or is blown on to the glacier at the same rate.
# Seibert et al. (2018), Hydrol. Earth Syst. Sci. 22, 2211-2224.
# Example: pack = 9.5, cover = 0.35, firn_rate = 0.2 gives result = 0.665.
parameters:
  firn_rate: {value: 0.002, range: non-negative, units: d-1, about: share of the snow that becomes ice}
  deepest_snow: {value: 1000, range: non-negative, units: mm, about: snow that ground without ice can hold}
inputs: {pack: mm, cover: 1}
let:
  rate: min(firn_rate, 1 / dt)
result: cover * min(rate * pack, 8 / day) + (1 - cover) * rate * max(pack - deepest_snow, 0)
