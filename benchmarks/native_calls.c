/* Times BMI calls from C on examples/ngen's model. native_calls.py builds and runs it. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <thalweg.h>
#include <time.h>

enum { ROUNDS = 30, CALLS = 20000 };

static double nanoseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec * 1e9 + (double)now.tv_nsec;
}

/* Prints the mean time of a call in the fastest round; the first rounds warm Java up. */
#define TIME(label, call)                                 \
  do {                                                    \
    double best = INFINITY;                               \
    for (int round = 0; round < ROUNDS; round++) {        \
      double began = nanoseconds();                       \
      for (int i = 0; i < CALLS; i++) {                   \
        check(call);                                      \
      }                                                   \
      best = fmin(best, (nanoseconds() - began) / CALLS); \
    }                                                     \
    printf("%s: %.1f\n", label, best);                    \
  } while (0)

static const char RAIN[] = "atmosphere_water__rainfall_volume_flux";
static const char TEMPERATURE[] = "land_surface_air__temperature";
static const char RUNOFF[] = "land_surface_water__runoff_depth";

static Bmi model;

static void check(int status) {
  if (status != BMI_SUCCESS) {
    fprintf(stderr, "%s\n", thalweg_last_error(&model));
    exit(EXIT_FAILURE);
  }
}

static int coupled_step(void) {
  double rain = 0.036, temperature = 285, runoff;
  return model.set_value(&model, RAIN, &rain) |
         model.set_value(&model, TEMPERATURE, &temperature) | model.update(&model) |
         model.get_value(&model, RUNOFF, &runoff);
}

int main(int count, char **arguments) {
  double began = nanoseconds();
  register_bmi(&model);
  check(model.initialize(&model, arguments[1]));
  printf("first initialize: %.0f\n", nanoseconds() - began);
  if (count > 2) {
    return EXIT_SUCCESS;
  }

  const char *name = "land_surface_water__evapotranspiration_volume_flux";
  char text[BMI_MAX_UNITS_NAME];
  double value, rain = 0.036;
  int bytes;
  TIME("two sets, update and a get", coupled_step());
  TIME("update", model.update(&model));
  TIME("get_value", model.get_value(&model, name, &value));
  TIME("get_var_units", model.get_var_units(&model, name, text));
  TIME("get_var_nbytes", model.get_var_nbytes(&model, name, &bytes));
  TIME("get_current_time", model.get_current_time(&model, &value));
  TIME("set_value", model.set_value(&model, RAIN, &rain));
  return model.finalize(&model);
}
