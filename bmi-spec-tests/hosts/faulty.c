/* Somebody else's component, with a variable of another type on each kind of grid. It has the
 * faults that the environment variable FAULTS names, and none without. */
#include <bmi.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { UNIFORM, RECTILINEAR, MESH, GRIDS };

static const struct {
  const char *name, *type, *location, *grid_type;
  int bytes, count, nodes;
} VARIABLES[GRIDS] = {{"heat", "float", "node", "uniform_rectilinear", 4, 6, 6},
                      {"mask", "int", "node", "rectilinear", 4, 6, 6},
                      {"area", "double", "face", "unstructured", 8, 2, 4}};

typedef struct {
  double time;
  float heat[6];
  int mask[6];
  double area[2];
} State;

static int has(const char *fault) { return getenv("FAULTS") && strstr(getenv("FAULTS"), fault); }

static int find(const char *name) {
  int i = 0;
  while (i < GRIDS && strcmp(VARIABLES[i].name, name) != 0) {
    i++;
  }
  return i;
}

static int copy(void *to, const void *from, size_t bytes) {
  memcpy(to, from, bytes);
  return BMI_SUCCESS;
}

#define GIVE(to, type, ...) copy(to, (type[]){__VA_ARGS__}, sizeof((type[]){__VA_ARGS__}))
#define GIVE_TEXT(to, text) copy(to, text, strlen(text) + 1)
#define KNOWN(index, answer) ((unsigned)(index) < GRIDS ? (answer) : BMI_FAILURE)
#define OF(name) VARIABLES[find(name)]
#define STATE ((State *)self->data)

static char *values(Bmi *self, const char *name) {
  return (char *[]){(char *)STATE->heat, (char *)STATE->mask, (char *)STATE->area}[find(name)];
}

static int initialize(Bmi *self, const char *config) {
  if (access(config, R_OK) != 0 || self->data != NULL) {
    return BMI_FAILURE;
  }
  self->data = malloc(sizeof(State));
  double area = has("random") ? rand() : 0.5;
  return GIVE(self->data, State, {0, {1, 2, 3, 4, 5, 6}, {1, 0, 1, 0, 1, 0}, {area, 0.5}});
}

static int update(Bmi *self) {
  if (self->data == NULL && !has("crash")) {
    return BMI_FAILURE;
  }
  STATE->time += 1;
  STATE->area[0] += STATE->heat[5];
  return BMI_SUCCESS;
}

static int update_until(Bmi *self, double time) {
  long steps = (long)(time - STATE->time + 0.25);
  while (time < STATE->time && has("hang")) {
    pause();
  }
  if (steps < 0 || time - STATE->time - steps > 0.25 || time < STATE->time - 0.25) {
    return BMI_FAILURE;
  }
  while (steps-- > 0) {
    update(self);
  }
  return BMI_SUCCESS;
}

static int finalize(Bmi *self) {
  free(self->data);
  return BMI_SUCCESS;
}

static int get_value(Bmi *self, const char *name, void *dest) {
  return KNOWN(find(name), copy(dest, values(self, name), OF(name).bytes * OF(name).count));
}

static int set_value(Bmi *self, const char *name, void *src) {
  return KNOWN(find(name), copy(values(self, name), src, OF(name).bytes * OF(name).count));
}

static int get_value_at_indices(Bmi *self, const char *name, void *dest, int *inds, int count) {
  int bytes = OF(name).bytes;
  for (int i = 0; i < count; i++) {
    copy((char *)dest + i * bytes, values(self, name) + inds[i] * bytes, bytes);
  }
  return has("overrun") ? GIVE((char *)dest + count * bytes, char, 0) : BMI_SUCCESS;
}

static int set_value_at_indices(Bmi *self, const char *name, int *inds, int count, void *src) {
  int bytes = OF(name).bytes;
  for (int i = 0; i < count; i++) {
    copy(values(self, name) + inds[i] * bytes, (char *)src + i * bytes, bytes);
  }
  return BMI_SUCCESS;
}

static int get_grid_x(Bmi *self, int grid, double *x) {
  return grid == MESH ? GIVE(x, double, 0, 1, 1, 0) : GIVE(x, double, 10, 12, 14);
}

static int get_grid_y(Bmi *self, int grid, double *y) {
  if (grid == MESH) {
    return has("clockwise") ? GIVE(y, double, 1, 1, 0, 0) : GIVE(y, double, 0, 0, 1, 1);
  }
  return grid == RECTILINEAR && has("falling") ? GIVE(y, double, 21, 20) : GIVE(y, double, 20, 21);
}

/* Defines a function that is one expression. */
#define ANSWER(function, expression, ...) \
  static int function(Bmi *self, __VA_ARGS__) { return expression; }
#define OF_VARIABLE(function, type, expression) \
  ANSWER(function, KNOWN(find(name), expression), const char *name, type *out)
#define OF_GRID(function, type, expression) \
  ANSWER(function, KNOWN(grid, expression), int grid, type *out)
#define OF_MESH(function, ...) \
  OF_GRID(function, int, grid == MESH ? GIVE(out, int, __VA_ARGS__) : BMI_FAILURE)

ANSWER(get_component_name, GIVE_TEXT(out, "Faulty"), char *out)
ANSWER(get_input_item_count, GIVE(out, int, 2), int *out)
ANSWER(get_output_item_count, GIVE(out, int, 1), int *out)
ANSWER(get_input_var_names, GIVE_TEXT(out[0], "heat") | GIVE_TEXT(out[1], "mask"), char **out)
ANSWER(get_output_var_names, GIVE_TEXT(out[0], "area"), char **out)
ANSWER(get_current_time, GIVE(out, double, STATE->time), double *out)
ANSWER(get_start_time, GIVE(out, double, 0), double *out)
ANSWER(get_end_time, GIVE(out, double, 1e9), double *out)
ANSWER(get_time_step, GIVE(out, double, 1), double *out)
ANSWER(get_time_units, GIVE_TEXT(out, "s"), char *out)
OF_VARIABLE(get_var_grid, int, GIVE(out, int, find(name)))
OF_VARIABLE(get_var_type, char, GIVE_TEXT(out, OF(name).type))
OF_VARIABLE(get_var_units, char, GIVE_TEXT(out, "1"))
OF_VARIABLE(get_var_itemsize, int, GIVE(out, int, OF(name).bytes))
OF_VARIABLE(get_var_nbytes, int, GIVE(out, int, OF(name).bytes * OF(name).count))
OF_VARIABLE(get_var_location, char, GIVE_TEXT(out, OF(name).location))
OF_VARIABLE(get_value_ptr, void *, GIVE(out, void *, values(self, name)))
OF_GRID(get_grid_rank, int, GIVE(out, int, 2))
OF_GRID(get_grid_size, int, GIVE(out, int, VARIABLES[grid].nodes))
OF_GRID(get_grid_type, char, GIVE_TEXT(out, VARIABLES[grid].grid_type))
OF_GRID(get_grid_shape, int, GIVE(out, int, 2, 3))
OF_GRID(get_grid_spacing, double, GIVE(out, double, has("north-up") ? -1 : 1, 2))
OF_GRID(get_grid_origin, double, has("xy") ? GIVE(out, double, 10, 20) : GIVE(out, double, 20, 10))
OF_MESH(get_grid_node_count, 4)
OF_MESH(get_grid_edge_count, 5)
OF_MESH(get_grid_face_count, 2)
OF_MESH(get_grid_edge_nodes, 0, 1, 1, 2, 2, 0, 2, 3, 3, has("edges") ? 1 : 0)
OF_MESH(get_grid_face_edges, 0, 1, 2, 2, 3, 4)
OF_MESH(get_grid_face_nodes, 0, 1, 2, 0, 2, 3)
OF_MESH(get_grid_nodes_per_face, 3, 3)

Bmi *register_faulty(Bmi *self) {
  *self = (Bmi){NULL, initialize, update, update_until, finalize, get_component_name,
                get_input_item_count, get_output_item_count, get_input_var_names,
                get_output_var_names, get_var_grid, get_var_type, get_var_units, get_var_itemsize,
                get_var_nbytes, get_var_location, get_current_time, get_start_time, get_end_time,
                get_time_units, get_time_step, get_value, get_value_ptr, get_value_at_indices,
                set_value, set_value_at_indices, get_grid_rank, get_grid_size, get_grid_type,
                get_grid_shape, get_grid_spacing, get_grid_origin, get_grid_x, get_grid_y, NULL,
                has("null") ? NULL : get_grid_node_count, get_grid_edge_count,
                get_grid_face_count, get_grid_edge_nodes, get_grid_face_edges, get_grid_face_nodes,
                get_grid_nodes_per_face};
  return self;
}
