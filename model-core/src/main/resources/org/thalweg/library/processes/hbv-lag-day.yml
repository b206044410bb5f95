# One day of a triangular lag whose base changes with the flow. It holds the water that is due so
# many days ahead. In a row of them, each hands that on to the next, which is one day nearer.
# Parajka, Merz and Bloeschl (2007), Hydrol. Process. 21, 435-446.
# Example: due = 5, P = 9, generated = 9, base = 3, ahead = 2 gives due = 2, handed_on = 5, sooner = 7.
scheme: in-order
inputs: {generated: mm T-1, base: 1, ahead: 1}
stores:
  due: {about: runoff on its way}
let:
  r: min(ahead * (1 / base), 1)
fluxes:
  handed_on: {from: due, to: runoff, rate: due / dt}
  sooner: {from: precipitation, to: runoff, rate: "min(generated * if(r < 0.5, 2 * r^2, 1 - 2 * (1 - r)^2), P)"}
  held: {from: precipitation, to: due, rate: rest}
