/* The job of README.md in C. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <thalweg.h>

enum { MAX_NAMES = 256, MAX_VALUES = 1 << 16, MAX_STATE_BYTES = 1 << 24 };

typedef struct {
  int count;
  char *names[MAX_NAMES];
  char texts[MAX_NAMES][BMI_MAX_VAR_NAME];
} List;

static Bmi model;
static FILE *trace;
static List inputs, outputs;
static double values[MAX_VALUES];

static void check(int status) {
  if (status != BMI_SUCCESS) {
    fprintf(stderr, "%s\n", thalweg_last_error(&model));
    exit(1);
  }
}

static void write_doubles(const double *numbers, int count) {
  fwrite(numbers, sizeof *numbers, (size_t)count, trace);
}

static void write_number(double number) { write_doubles(&number, 1); }

static int count_of(const char *name) {
  int bytes;
  check(model.get_var_nbytes(&model, name, &bytes));
  return bytes / (int)sizeof(double);
}

static double time_of(int (*getter)(Bmi *, double *)) {
  double time;
  check(getter(&model, &time));
  return time;
}

static void read_list(List *list, int (*count)(Bmi *, int *), int (*names)(Bmi *, char **)) {
  for (int i = 0; i < MAX_NAMES; i++) {
    list->names[i] = list->texts[i];
  }
  check(count(&model, &list->count));
  check(names(&model, list->names));
}

static double weather(const char *name, int n) {
  char units[BMI_MAX_UNITS_NAME];
  check(model.get_var_units(&model, name, units));
  return !strcmp(units, "K") ? 280 + n % 7 : !strncmp(units, "mm s", 4) ? (n % 7) / 8192.0 : n % 7;
}

static void nudge_parameter(void) {
  char name[BMI_MAX_VAR_NAME];
  if (sscanf(thalweg_parameter_names(&model), "%2047[^\n]", name) == 1) {
    check(model.get_value(&model, name, values));
    if (model.set_value(&model, name, &(double){values[0] * 1.0625}) != BMI_SUCCESS) {
      check(model.set_value(&model, name, values));
    }
  }
}

static void restore(const char *name) {
  static char state[MAX_STATE_BYTES];
  FILE *file = fopen(name, "rb");
  check(thalweg_restore_state(&model, state, fread(state, 1, sizeof state, file)));
  fclose(file);
}

static void describe(const char *name) {
  char units[BMI_MAX_UNITS_NAME];
  int grid, rank, size, shape[2];
  check(model.get_var_units(&model, name, units));
  check(model.get_var_grid(&model, name, &grid));
  check(model.get_grid_rank(&model, grid, &rank));
  check(model.get_grid_size(&model, grid, &size));
  fprintf(trace, "%s%s", name, units);
  write_doubles((double[]){grid, rank, size}, 3);
  if (rank > 0) {
    check(model.get_grid_shape(&model, grid, shape));
    for (int i = 0; i < rank; i++) {
      write_number(shape[i]);
    }
    check(model.get_grid_spacing(&model, grid, values));
    write_doubles(values, rank);
    check(model.get_grid_origin(&model, grid, values));
    write_doubles(values, rank);
    check(model.get_grid_x(&model, grid, values));
    write_doubles(values, shape[rank - 1]);
  }
}

static void step(int n) {
  int open = time_of(model.get_end_time) > 1e6 * time_of(model.get_time_step);
  for (int i = 0; open && i < inputs.count; i++) {
    for (int k = count_of(inputs.names[i]) - 1; k >= 0; k--) {
      values[k] = weather(inputs.names[i], n);
    }
    check(model.set_value(&model, inputs.names[i], values));
  }
  if (n == 3) {
    int middle = count_of(inputs.names[0]) / 2;
    double value = weather(inputs.names[0], n);
    check(model.set_value_at_indices(&model, inputs.names[0], &middle, 1, &value));
  }
  double next = (n + 1) * time_of(model.get_time_step);
  check(n % 2 == 0 ? model.update(&model) : model.update_until(&model, next));
  write_number(time_of(model.get_current_time));
  for (int i = 0; i < outputs.count; i++) {
    void *source = values;
    check(i % 2 == 0 ? model.get_value(&model, outputs.names[i], values)
                     : model.get_value_ptr(&model, outputs.names[i], &source));
    write_doubles(source, count_of(outputs.names[i]));
  }
}

static void write_balance(void) {
  char name[BMI_MAX_VAR_NAME];
  for (const char *rest = thalweg_balance_names(&model); sscanf(rest, "%2047[^\n]", name) == 1;) {
    check(model.get_value(&model, name, values));
    write_number(values[0]);
    rest += strlen(name) + 1;
  }
}

int main(void) {
  char config[4096], from[4096], to[4096], traced[4096];
  int steps;
  register_bmi(&model);
  while (scanf(" %4095[^\n] %d %4095[^\n] %4095[^\n] %4095[^\n]", config, &steps, from, to,
               traced) == 5) {
    trace = fopen(traced, "wb");
    check(model.initialize(&model, config));
    if (strcmp(from, "-") == 0) {
      nudge_parameter();
    } else {
      restore(from);
    }
    read_list(&inputs, model.get_input_item_count, model.get_input_var_names);
    read_list(&outputs, model.get_output_item_count, model.get_output_var_names);
    for (int i = 0; i < inputs.count + outputs.count; i++) {
      describe(i < inputs.count ? inputs.names[i] : outputs.names[i - inputs.count]);
    }
    for (int i = 0; i < steps; i++) {
      step((int)(time_of(model.get_current_time) / time_of(model.get_time_step) + 0.5));
    }
    write_balance();
    check(thalweg_save_state_file(&model, to));
    check(model.finalize(&model));
    fclose(trace);
  }
  return 0;
}
