# Functions that every structure may call. Each may call those above it.
pos(x): max(x, 0)
clip(x, lower, upper): min(max(x, lower), upper)
share(x): clip(x, 0, 1)
# The part of a turn that the earth makes around the sun in a time [radians].
year_angle(time): 6.283185307179586 * time / (365.25 * day)

# Smooth thresholds, as in MARRMoT. Knoben et al. (2019), Geosci. Model Dev. 12, 2463-2480.
# Times an inflow, `over` is the overflow of a bucket: a half at 0.95 of its capacity, 99.3 % when full.
under(S, capacity): 1 / (1 + exp(S * if(capacity > 0, 100 / capacity, 100) - if(capacity > 0, 95, 0)))
over(S, capacity): 1 - under(S, capacity)
snow_share(temperature, threshold): 1 / (1 + exp(100 * (temperature - threshold)))

# Rates that a store S limits. In an implicit step S is what remains, so the limit halves the store.
limited(rate, S): min(rate, S * (1 / dt))
surplus(S, capacity): pos(S - capacity) * (1 / dt)
phase_change(rate, S): pos(limited(rate, S))

# Evaporation: in proportion to the filling, the same but at most the demand, and as a power.
linear_et(demand, S, capacity): limited(demand * S * (1 / capacity), S)
stressed_et(demand, S, capacity): limited(min(demand, demand * S * (1 / capacity)), S)
power_et(demand, S, capacity, a, b): limited(demand * min(1, a * pos(S * (1 / capacity))^b), S)

# Runoff. The first is for capacities with a Pareto distribution. Moore (1985), Hydrol. Sci. J. 30, 273-297.
# A power below 1 rises too steeply from zero for any number to be its root, so it starts with a jump.
saturated_share(S, capacity, b): 1 - if(S < capacity, clip(1 - S / capacity, 1e-7, 1)^b, b == 0)
contributing_share(S, lower, upper, a, b): >-
  if(S > lower, min(1, a * (max(S - lower, 1e-7 * lower) / (upper - lower))^b), min(1, a) * (b == 0)) * over(S, lower)
onset(filling, threshold): (min(1, filling) - threshold) / (1 - threshold) * over(filling, threshold)
infiltration_capacity(S, capacity, dry, decay): dry * exp(-decay / capacity * S)
power_flow(S, k, b): limited(k * pos(S)^b, pos(S))
threshold_flow(S, threshold, k, b): min(surplus(S, threshold), (k * day * pos(S - threshold))^b * (1 / day))

# The distributions' parts. Abramowitz and Stegun (1964), Handbook of Mathematical Functions, 6.1.41, 6.5.29, 6.5.31.
log_gamma_large(a): (a - 0.5) * log(a) - a + 0.9189385332046728 + (1 - (1 - (1 - 0.75 / a^2) / (3.5 * a^2)) / (30 * a^2)) / (12 * a)
log_gamma(a): log_gamma_large(a + 8) - log(a * (a + 1) * (a + 2) * (a + 3) * (a + 4) * (a + 5) * (a + 6) * (a + 7))
gamma_term(a, x, later): 1 + x * (1 / a) * later
gamma_terms(a, x, later): gamma_term(a + 1, x, gamma_term(a + 2, x, gamma_term(a + 3, x, gamma_term(a + 4, x, later))))
gamma_series(a, x, later): gamma_terms(a, x, gamma_terms(a + 4, x, gamma_terms(a + 8, x, later)))
gamma_level(a, x, n, later): x + (2 * n - 1 - a) - n * (n - a) / later
gamma_levels(a, x, n, later): gamma_level(a, x, n, gamma_level(a, x, n + 1, gamma_level(a, x, n + 2, later)))
gamma_fraction(a, x): gamma_levels(a, x, 1, gamma_levels(a, x, 4, gamma_levels(a, x, 7, x + (19 - a))))
gamma_factor(a, x): x^a * exp(-x - log_gamma(a))
# The share of a gamma distribution that lies beyond x, good to 1e-9 for a shape a of up to 10.
gamma_tail(a, x): >-
  if(x < 4 + a / 2, 1 - gamma_factor(a, x) * (1 / a) * gamma_series(a, x, gamma_series(a + 12, x, 1)),
  gamma_factor(a, x) / gamma_fraction(a, x))
# The share of the standard normal distribution that lies below z.
normal_share(z): 0.5 + if(z < 0, -0.5, 0.5) * (1 - gamma_tail(0.5, z^2 * 0.5))
