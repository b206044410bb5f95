/* Runs a model for 200 steps, and prints the highest discharge at its first gauge. */
#include <stdio.h>
#include <stdlib.h>
#include <thalweg.h>

/* The library has already printed why. */
static void check(int status) {
  if (status != BMI_SUCCESS) {
    exit(EXIT_FAILURE);
  }
}

int main(int argc, char **argv) {
  Bmi model;
  register_bmi(&model);
  check(model.initialize(&model, argc > 1 ? argv[1] : ""));
  void *pointer;
  const char *name = "channel_exit_water_x-section__volume_flow_rate";
  check(model.get_value_ptr(&model, name, &pointer));
  const double *discharge = pointer;
  double peak = 0;
  for (int step = 0; step < 200; step++) {
    check(model.update(&model));
    peak = discharge[0] > peak ? discharge[0] : peak;
  }
  printf("peak discharge [m3 s-1]: %.17g\n", peak);
  check(model.finalize(&model));
  return EXIT_SUCCESS;
}
