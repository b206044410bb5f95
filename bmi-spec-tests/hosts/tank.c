/* Somebody else's model: a linear store with steps of half an hour, in units unlike Thalweg's. Its
 * config holds the initial depth [m]. The parameter "fault" makes it crash (from 1), hang (from 2)
 * or give NaN (from 3). With -DNGEN_FORTRAN it has the functions of ngen's Fortran layer. */
#include <bmi.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { RAIN, TEMPERATURE, SHARE, RUNOFF, FLOW, RATE, FAULT, VARIABLES, STEP = 1800 };
static const double AREA = 2e6; /* [m2] */

static const struct {
  const char *name, *units;
} TABLE[VARIABLES] = {{"atmosphere_water__liquid_equivalent_precipitation_rate", "mm s-1"},
                      {"land_surface_air__temperature", "K"},
                      {"share", "1"},
                      {"runoff", "m"},
                      {"flow", "m3 s-1"},
                      {"rate", "1"},
                      {"fault", "1"}};

/* Globals, as many such models have. */
static double values[VARIABLES], depth;

static int find(const char *name) {
  int i = 0;
  while (i < VARIABLES && strcmp(TABLE[i].name, name) != 0) {
    i++;
  }
  return i;
}

#ifdef NGEN_FORTRAN
#define FUNCTION int
#define TYPE "DOUBLE PRECISION"
#define get_value get_value_double
#define set_value set_value_double
#else
#define FUNCTION static int
#define TYPE "double"
#endif

FUNCTION initialize(Bmi *self, const char *config) {
  FILE *file = fopen(config, "r");
  memset(values, 0, sizeof values);
  puts("tank: reading the config");
  return file && fscanf(file, "%lf", &depth) == 1 ? fclose(file) : BMI_FAILURE;
}

FUNCTION update(Bmi *self) {
  if (values[FAULT] >= 1 && values[FAULT] < 2) {
    fputs("tank: giving up\n", stderr);
    abort();
  }
  while (values[FAULT] >= 2 && values[FAULT] < 3) {
    pause();
  }
  depth += values[TEMPERATURE] > 273.15 ? values[SHARE] * values[RAIN] * STEP / 1000 : 0;
  values[RUNOFF] = values[FAULT] >= 3 ? NAN : values[RATE] * depth;
  values[FLOW] = values[RUNOFF] * AREA / STEP;
  depth -= values[RUNOFF];
  return BMI_SUCCESS;
}

FUNCTION finalize(Bmi *self) { return BMI_SUCCESS; }

static int list(char **names, int first, int end) {
  for (int i = first; i < end; i++) {
    strcpy(names[i - first], TABLE[i].name);
  }
  return BMI_SUCCESS;
}

/* These define a function that is one statement. */
#define ANSWER(function, type, statement) \
  FUNCTION function(Bmi *self, type *out) { return statement, BMI_SUCCESS; }
#define OF_VARIABLE(function, type, statement)             \
  FUNCTION function(Bmi *self, const char *name, type *out) { \
    return find(name) < VARIABLES ? statement, BMI_SUCCESS : BMI_FAILURE; \
  }

ANSWER(get_input_item_count, int, *out = RUNOFF)
ANSWER(get_output_item_count, int, *out = RATE - RUNOFF)
ANSWER(get_input_var_names, char *, list(out, 0, RUNOFF))
ANSWER(get_output_var_names, char *, list(out, RUNOFF, RATE))
ANSWER(get_time_step, double, *out = STEP / 60)
ANSWER(get_time_units, char, strcpy(out, "min"))
OF_VARIABLE(get_var_type, char, strcpy(out, TYPE))
OF_VARIABLE(get_var_units, char, strcpy(out, TABLE[find(name)].units))
OF_VARIABLE(get_var_itemsize, int, *out = sizeof(double))
OF_VARIABLE(get_var_nbytes, int, *out = sizeof(double))
OF_VARIABLE(get_value, void, *(double *)out = values[find(name)])
OF_VARIABLE(set_value, void, values[find(name)] = *(double *)out)

Bmi *register_bmi(Bmi *self) {
#ifndef NGEN_FORTRAN
#define SLOT(function) .function = function
  *self = (Bmi){SLOT(initialize), SLOT(update), SLOT(finalize), SLOT(get_input_item_count),
                SLOT(get_output_item_count), SLOT(get_input_var_names), SLOT(get_output_var_names),
                SLOT(get_time_step), SLOT(get_time_units), SLOT(get_var_type), SLOT(get_var_units),
                SLOT(get_var_itemsize), SLOT(get_var_nbytes), SLOT(get_value), SLOT(set_value)};
#endif
  return self;
}
