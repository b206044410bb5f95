/* Makes the calls that ngen makes for realization.json, for many catchments in one process.
 *
 *   cc -O2 -I"$(thalweg home)/include" host.c -ldl -lm -o host
 *   ./host "$(thalweg home)/lib/libthalweg.so" 5000
 *
 * Every catchment uses the config and the weather of cat-1, with its own soil capacity. */
#include <bmi.h>
#include <dlfcn.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define COUNT(array) (int)(sizeof(array) / sizeof *(array))

enum { INTERVAL_SECONDS = 3600, MAX_NAMES = 64 };
static const double MASS_TOLERANCE = 1e-9;
static const char *const OUTPUTS[] = {"land_surface_water__runoff_depth",
                                      "land_surface_water__evapotranspiration_volume_flux"};

typedef struct {
  void *library;
  Bmi bmi;
  double runoff; /* The sum so far [m]. */
} Catchment;

typedef struct {
  double precipitation; /* [kg m-2] in the hour */
  double temperature;   /* [K] */
} Weather;

static void require(int holds, const char *what) {
  if (!holds) {
    fprintf(stderr, "host: %s\n", what);
    exit(EXIT_FAILURE);
  }
}

/* Like ngen, it does not ask why: the library has printed that. */
static void check(int status) { require(status == BMI_SUCCESS, "a call failed"); }

#define CALL(catchment, function, ...) \
  check((catchment)->bmi.function(&(catchment)->bmi, ##__VA_ARGS__))

/* ngen asks this anew each time that it passes a value. */
static void expect_one_double(Catchment *catchment, const char *name, const char *units) {
  char text[BMI_MAX_UNITS_NAME];
  int item_bytes, bytes;
  CALL(catchment, get_var_itemsize, name, &item_bytes);
  CALL(catchment, get_var_nbytes, name, &bytes);
  CALL(catchment, get_var_type, name, text);
  require(strcmp(text, "double") == 0 && bytes == item_bytes, name);
  CALL(catchment, get_var_units, name, text);
  require(units == NULL || strcmp(text, units) == 0, name);
}

static void set(Catchment *catchment, const char *name, const char *units, double value) {
  expect_one_double(catchment, name, units);
  CALL(catchment, set_value, name, &value);
}

static void expect_names(Catchment *catchment) {
  static char texts[MAX_NAMES][BMI_MAX_VAR_NAME];
  char *names[MAX_NAMES];
  for (int i = 0; i < MAX_NAMES; i++) {
    names[i] = texts[i];
  }
  int inputs, outputs;
  CALL(catchment, get_input_item_count, &inputs);
  CALL(catchment, get_output_item_count, &outputs);
  require(inputs == 2 && inputs + outputs <= MAX_NAMES, "an input has no provider");
  CALL(catchment, get_input_var_names, names);
  CALL(catchment, get_output_var_names, names + inputs);
}

static void start(Catchment *catchment, const char *library, double soil_capacity) {
  catchment->library = dlopen(library, RTLD_NOW | RTLD_LOCAL);
  require(catchment->library != NULL, dlerror());
  Bmi *(*register_bmi)(Bmi *) = dlsym(catchment->library, "register_bmi");
  register_bmi(&catchment->bmi);
  CALL(catchment, initialize, "config/cat-1.yml");
  char units[BMI_MAX_UNITS_NAME];
  CALL(catchment, get_time_units, units);
  set(catchment, "Smax", NULL, soil_capacity);
  double start_time;
  CALL(catchment, get_start_time, &start_time);
  require(strcmp(units, "s") == 0 && start_time == 0, "time is not in seconds from 0");
  expect_names(catchment);
}

static void step(Catchment *catchment, Weather weather) {
  double now, end, length;
  CALL(catchment, get_current_time, &now);
  CALL(catchment, get_end_time, &end);
  /* With several modules, ngen holds the end in a time_t. */
  require(end < (double)INT64_MAX, "the end is too far off");
  require(now + INTERVAL_SECONDS <= end, "the model has ended");
  set(catchment, "atmosphere_water__rainfall_volume_flux", "kg m^-2", weather.precipitation);
  set(catchment, "land_surface_air__temperature", "K", weather.temperature);
  CALL(catchment, get_time_step, &length);
  if (length == INTERVAL_SECONDS) {
    CALL(catchment, update);
  } else {
    CALL(catchment, update_until, now + INTERVAL_SECONDS);
  }
  for (int i = 0; i < COUNT(OUTPUTS); i++) {
    void *values;
    expect_one_double(catchment, OUTPUTS[i], i == 0 ? "m" : NULL);
    CALL(catchment, get_value_ptr, OUTPUTS[i], &values);
    catchment->runoff += i == 0 ? *(double *)values : 0;
  }
}

static double mass_residual(Catchment *catchment) {
  static const char *const TERMS[] = {"ngen::mass_in", "ngen::mass_out", "ngen::mass_stored",
                                      "ngen::mass_leaked"};
  char units[COUNT(TERMS)][BMI_MAX_UNITS_NAME];
  double residual = 0;
  for (int i = 0; i < COUNT(TERMS); i++) {
    double mass;
    CALL(catchment, get_value, TERMS[i], &mass);
    CALL(catchment, get_var_units, TERMS[i], units[i]);
    require(strcmp(units[i], units[0]) == 0, "the terms of the mass balance differ in units");
    residual += i == 0 ? mass : -mass;
  }
  require(fabs(residual) <= MASS_TOLERANCE, "the mass balance does not close");
  return fabs(residual);
}

/* Returns a number of /proc/self/status, such as the resident kilobytes. */
static long process_status(const char *key) {
  char line[256];
  long value = -1;
  FILE *status = fopen("/proc/self/status", "r");
  while (fgets(line, sizeof line, status) != NULL) {
    value = strncmp(line, key, strlen(key)) == 0 ? atol(line + strlen(key)) : value;
  }
  fclose(status);
  return value;
}

static double seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

int main(int argument_count, char **arguments) {
  require(argument_count == 3 && atoi(arguments[2]) > 0, "usage: host LIBRARY CATCHMENTS");
  int count = atoi(arguments[2]);
  Catchment *catchments = calloc((size_t)count, sizeof *catchments);
  FILE *forcing = fopen("forcing/cat-1.csv", "r");
  require(catchments && forcing && fscanf(forcing, "%*s") == 0, "run this in examples/ngen");

  double began = seconds();
  for (int i = 0; i < count; i++) {
    start(&catchments[i], arguments[1], 250.0 + i % 100);
  }
  double initialized = seconds(), largest_residual = 0;
  int hours = 0;
  for (Weather w; fscanf(forcing, "%*[^,],%lf,%lf", &w.precipitation, &w.temperature) == 2;) {
    for (int i = 0; i < count; i++) {
      step(&catchments[i], w);
      largest_residual = fmax(largest_residual, mass_residual(&catchments[i]));
    }
    hours++;
  }
  printf("catchments: %d\nhours: %d\n", count, hours);
  printf("runoff of the first [m]: %.17g\n", catchments[0].runoff);
  printf("runoff of the last [m]: %.17g\n", catchments[count - 1].runoff);
  printf("largest mass residual [mm]: %.2g\n", largest_residual);
  printf("initialize [ms each]: %.2f\n", (initialized - began) * 1e3 / count);
  printf("step [us each]: %.2f\n", (seconds() - initialized) * 1e6 / count / hours);
  printf("peak memory, Java included [KB each]: %.1f\n", (double)process_status("VmHWM:") / count);
  printf("threads: %ld\nfile slots: %ld\n", process_status("Threads:"), process_status("FDSize:"));

  for (int i = 0; i < count; i++) {
    CALL(&catchments[i], finalize);
    dlclose(catchments[i].library);
  }
  fclose(forcing);
  free(catchments);
  return EXIT_SUCCESS;
}
