# Degree-day melt of glacier ice, once the snow on it is thin. Hock (2003), J. Hydrol. 282, 104-115.
# Example: pack = 7.6, T = 5, ice_factor = 3.4 gives result = 17.
parameters:
  ice_factor: {value: 7, range: non-negative, search: [4, 12], units: mm K-1 d-1, about: degree-day factor of ice}
  ice_threshold: {value: 0, units: degC, about: temperature above which ice melts}
  shielding_snow: {value: 10, range: positive, units: mm, about: snow that keeps ice from melting}
inputs: {pack: mm}
result: if(pack < shielding_snow, ice_factor * max(T - ice_threshold, 0), 0)
