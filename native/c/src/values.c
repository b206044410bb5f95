/* Getters and setters. Once a coupler's loop has gone round, reading a variable
 * and setting an input need no call into Java. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "java.h"
#include "model.h"

static size_t bytes_of(const Variable *variable) { return (size_t)variable->size * sizeof(double); }

/* Returns a variable whose buffer is current, or NULL after recording a failure. */
static Variable *current(Bmi *self, const char *name, const void *buffer) {
  Variable *variable = variable_of(self, name, buffer);
  if (variable == NULL || (!(variable->flags & FRESH) &&
                           ask_about(self, variable, &(Request){.operation = GET}) != BMI_SUCCESS)) {
    return NULL;
  }
  variable->flags |= WANTED;
  return variable;
}

static Variable *current_at(Bmi *self, const char *name, const void *buffer, const int *indices,
                            int count) {
  Variable *variable = current(self, name, count == 0 ? name : indices ? buffer : NULL);
  if (variable != NULL && count < 0) {
    fail(self, format("the number of indices cannot be %d", count));
    return NULL;
  }
  for (int i = 0; variable != NULL && i < count; i++) {
    if (indices[i] < 0 || indices[i] >= variable->size) {
      fail(self, format("'%s' has no index %d; it has %d values", name, indices[i],
                        (int)variable->size));
      return NULL;
    }
  }
  return variable;
}

static int get_value(Bmi *self, const char *name, void *dest) {
  const Reserved *special = reserved(name);
  if (special != NULL) {
    return get_reserved(self, special, dest);
  }
  const Variable *variable = current(self, name, dest);
  if (variable == NULL) {
    return BMI_FAILURE;
  }
  memmove(dest, variable->values, bytes_of(variable));
  return BMI_SUCCESS;
}

static int get_value_ptr(Bmi *self, const char *name, void **dest_ptr) {
  const Reserved *special = reserved(name);
  if (special != NULL) {
    return point_to_reserved(self, special, dest_ptr);
  }
  const Variable *variable = variable_of(self, name, dest_ptr);
  if (variable == NULL ||
      (!(variable->flags & PINNED) &&
       ask_about(self, variable, &(Request){.operation = POINT}) != BMI_SUCCESS)) {
    return BMI_FAILURE;
  }
  *dest_ptr = variable->values;
  return BMI_SUCCESS;
}

static int get_value_at_indices(Bmi *self, const char *name, void *dest, int *inds, int count) {
  const Variable *variable = current_at(self, name, dest, inds, count);
  if (variable == NULL) {
    return BMI_FAILURE;
  }
  for (int i = 0; i < count; i++) {
    ((double *)dest)[i] = variable->values[inds[i]];
  }
  return BMI_SUCCESS;
}

/* The comparisons are the quiet ones, as the host may trap on NaN. */
static bool within_range(const Variable *input, const double *values) {
  for (int64_t i = 0; i < input->active_count; i++) {
    double value = values[input->active[i]];
    if (!isgreaterequal(value, input->lower) || !islessequal(value, input->upper)) {
      return false;
    }
  }
  return true;
}

/* Stores and parameters go to Java at once, as other variables follow from them.
 * So does a doubtful input, for Java to explain. */
static int set(Bmi *self, Variable *variable, const double *values) {
  if ((variable->flags & ACCEPTED) && within_range(variable, values)) {
    for (int64_t i = 0; i < variable->active_count; i++) {
      variable->values[variable->active[i]] = values[variable->active[i]];
    }
    variable->flags |= DIRTY | FRESH;
    return BMI_SUCCESS;
  }
  return ask_about(self, variable, &(Request){.operation = SET, .data = values});
}

static int set_value(Bmi *self, const char *name, void *src) {
  const Reserved *special = reserved(name);
  if (special != NULL) {
    return set_reserved(self, special, src);
  }
  Variable *variable = variable_of(self, name, src);
  return variable ? set(self, variable, src) : BMI_FAILURE;
}

static int set_value_at_indices(Bmi *self, const char *name, int *inds, int count, void *src) {
  Variable *variable = current_at(self, name, src, inds, count);
  if (variable == NULL) {
    return BMI_FAILURE;
  }
  double *values = malloc(bytes_of(variable));
  if (values == NULL) {
    return fail(self, NULL);
  }
  memcpy(values, variable->values, bytes_of(variable));
  for (int i = 0; i < count; i++) {
    values[inds[i]] = ((const double *)src)[i];
  }
  int status = set(self, variable, values);
  free(values);
  return status;
}

void register_values(Bmi *self) {
  self->get_value = get_value;
  self->get_value_ptr = get_value_ptr;
  self->get_value_at_indices = get_value_at_indices;
  self->set_value = set_value;
  self->set_value_at_indices = set_value_at_indices;
}
