# The shapes of lags: the share of a pulse that has arrived after the part r of the length.
uniform: r
half-triangular: r^2
triangular: if(r < 0.5, 2 * r^2, 1 - 2 * (1 - r)^2)
# The last step takes the tail beyond seven time constants.
exponential: 1 - exp(-7 * r)
# GR4J's unit hydrographs. Perrin, Michel and Andreassian (2003), J. Hydrol. 279, 275-289.
uh1: r^2.5
uh2: if(r < 0.5, (2 * r)^2.5 / 2, 1 - (2 - 2 * r)^2.5 / 2)
# Those of the hourly GR models. Mathevet (2005), thesis, ENGREF, Paris.
uh1-hourly: r^1.25
uh2-hourly: if(r < 0.5, (2 * r)^1.25 / 2, 1 - (2 - 2 * r)^1.25 / 2)
