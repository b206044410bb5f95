# Functions that every structure may call. Each may call those above it.
pos(x): max(x, 0)
clip(x, lower, upper): min(max(x, lower), upper)
