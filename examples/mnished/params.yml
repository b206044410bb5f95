# An MNiShed parameter file for basin.yml. `score` and `run` use the initial values, which are a
# poor guess for `calibrate` to improve on.
driver:
  config_template: basin.yml
  metric: KGE_logKGE
  spin_up_cycles: 1
  routing_N: 2
  decades:
    - {start: 2002-01-01, end: 2003-06-30}
    - {start: 2003-07-01, end: 2004-12-31}

modules:
  et_reservoir_draw: true

parameters:
  log__recession_coeff_shallow:
    description: log10 of the top reservoir's timescale [d]
    lower: 0.3
    upper: 2.0
    initial: 1.1
    fixed: 1.1
    target: recession_coeff[0]
  log__recession_coeff_soil:
    description: log10 of the second reservoir's timescale [d]
    lower: 1.0
    upper: 3.0
    initial: 2.0
    fixed: 2.0
    target: recession_coeff[1]
  f_shallow:
    description: share of the top reservoir's drainage that reaches the river
    lower: 0.01
    upper: 0.99
    initial: 0.4
    fixed: 0.4
    target: f_to_discharge[0]
  melt_factor:
    description: degree-day factor [mm per degC and day]
    lower: 0.5
    upper: 8.0
    initial: 2.0
    fixed: 2.0
    target: melt_factor
  et_alpha:
    description: share of evapotranspiration drawn from the top reservoir
    lower: 0.0
    upper: 1.0
    initial: 0.6
    fixed: 0.6
    target: et_alpha
  log__routing_K:
    description: log10 of the timescale of each routing stage [d]
    lower: -1.0
    upper: 1.0
    initial: -0.5
    fixed: -0.5
    active: false
    target: routing_K
