# PET from short-wave radiation, raised in dry air. Turc (1961), Ann. Agron. 12, 13-49.
# Example: T = 15, Rs = 200, RH = 36 gives result = 3.60864192.
inputs: {Rs: W m-2, RH: }
let:
  warmth: max(T, 0)
result: 0.013 / day * warmth / (warmth + 15) * (23.88 * 0.0864 * Rs + 50) * (1 + max(50 - RH, 0) / 70)
