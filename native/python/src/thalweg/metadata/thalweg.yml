# HYMOD on daily weather. The file that comes with Thalweg holds three synthetic years.
model: flex
forcing: {{ forcing_file }}
preset: hymod
nodes:
  outlet:
    area: {{ area }}
    units: {hymod: 1}
parameters:
  Smax: {{ Smax }}
  beta: {{ beta }}
  quick: {{ quick }}
  k: {{ quick_k }}
  lz.k: {{ slow_k }}
  uz.S0: 0
bmi:
  host: pymt
  time_units: d
