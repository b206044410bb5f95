/* The names of the variables, and what is known of each. */
#include <limits.h>

#include "java.h"
#include "model.h"

static int refuse_null(Bmi *self) { return fail(self, format("a pointer argument is NULL")); }

static int get_component_name(Bmi *self, char *name) {
  return name ? give_text(name, "Thalweg") : refuse_null(self);
}

/* Without a model both lists are empty: pymt asks for them before initialize. */
static int list(Bmi *self, enum List which, char **names, int *count) {
  const Model *model = self ? self->data : NULL;
  int found = 0;
  for (int64_t i = 0; model != NULL && i < model->table->variable_count; i++) {
    const Variable *variable = &model->table->variables[i];
    if (!(variable->lists & which)) {
      continue;
    }
    if (count == NULL) {
      if (names == NULL || names[found] == NULL) {
        return refuse_null(self);
      }
      give_text(names[found], variable->name);
    }
    found++;
  }
  return count ? give_int(count, found) : BMI_SUCCESS;
}

static int get_input_item_count(Bmi *self, int *count) {
  return count ? list(self, INPUTS, NULL, count) : refuse_null(self);
}

static int get_output_item_count(Bmi *self, int *count) {
  return count ? list(self, OUTPUTS, NULL, count) : refuse_null(self);
}

static int get_input_var_names(Bmi *self, char **names) {
  return list(self, INPUTS, names, NULL);
}

static int get_output_var_names(Bmi *self, char **names) {
  return list(self, OUTPUTS, names, NULL);
}

static int get_var_grid(Bmi *self, const char *name, int *grid) {
  const Variable *variable = variable_of(self, name, grid);
  return variable ? give_int(grid, variable->grid) : BMI_FAILURE;
}

static int get_var_type(Bmi *self, const char *name, char *type) {
  const Reserved *special = reserved(name);
  if (special != NULL) {
    return model_of(self, type) ? give_text(type, special->type) : BMI_FAILURE;
  }
  return variable_of(self, name, type) ? give_text(type, "double") : BMI_FAILURE;
}

static int get_var_units(Bmi *self, const char *name, char *units) {
  const Reserved *special = reserved(name);
  if (special != NULL) {
    return model_of(self, units) ? give_text(units, special->units) : BMI_FAILURE;
  }
  const Variable *variable = variable_of(self, name, units);
  return variable ? give_text(units, variable->units) : BMI_FAILURE;
}

static int get_var_itemsize(Bmi *self, const char *name, int *size) {
  const Reserved *special = reserved(name);
  if (special != NULL) {
    return model_of(self, size) ? give_int(size, special->item_bytes) : BMI_FAILURE;
  }
  return variable_of(self, name, size) ? give_int(size, sizeof(double)) : BMI_FAILURE;
}

static int get_var_nbytes(Bmi *self, const char *name, int *nbytes) {
  const Reserved *special = reserved(name);
  if (special != NULL) {
    return reserved_bytes(self, special, nbytes);
  }
  const Variable *variable = variable_of(self, name, nbytes);
  if (variable == NULL) {
    return BMI_FAILURE;
  }
  int64_t bytes = variable->size * (int64_t)sizeof(double);
  return bytes <= INT_MAX ? give_int(nbytes, bytes)
                          : fail(self, format("'%s' has more bytes than BMI can count", name));
}

static int get_var_location(Bmi *self, const char *name, char *location) {
  return variable_of(self, name, location) ? give_text(location, "node") : BMI_FAILURE;
}

void register_metadata(Bmi *self) {
  self->get_component_name = get_component_name;
  self->get_input_item_count = get_input_item_count;
  self->get_output_item_count = get_output_item_count;
  self->get_input_var_names = get_input_var_names;
  self->get_output_var_names = get_output_var_names;
  self->get_var_grid = get_var_grid;
  self->get_var_type = get_var_type;
  self->get_var_units = get_var_units;
  self->get_var_itemsize = get_var_itemsize;
  self->get_var_nbytes = get_var_nbytes;
  self->get_var_location = get_var_location;
}
