/* What Thalweg offers beyond BMI: checkpoints, and names that are in neither list. */
#include <stdlib.h>

#include "model.h"

int thalweg_save_state(Bmi *self, void **bytes, size_t *size) {
  Request request = {.operation = SAVE};
  if (model_of(self, size ? bytes : NULL) == NULL || ask(self, &request) != BMI_SUCCESS) {
    free(request.reply);
    return BMI_FAILURE;
  }
  *bytes = request.reply;
  *size = (size_t)request.size;
  return BMI_SUCCESS;
}

int thalweg_restore_state(Bmi *self, const void *bytes, size_t size) {
  Request request = {.operation = RESTORE, .data = bytes, .size = (int64_t)size};
  return model_of(self, bytes) ? ask(self, &request) : BMI_FAILURE;
}

int thalweg_save_state_file(Bmi *self, const char *file) {
  Request request = {.operation = SAVE_FILE};
  return model_of(self, file) ? ask_with_file(self, &request, file) : BMI_FAILURE;
}

int thalweg_restore_state_file(Bmi *self, const char *file) {
  Request request = {.operation = RESTORE_FILE};
  return model_of(self, file) ? ask_with_file(self, &request, file) : BMI_FAILURE;
}

static const char *keep_lines(Bmi *self, const Request *answered) {
  Model *model = self->data;
  free(model->lines);
  return model->lines = answered->reply;
}

static const char *lines(Bmi *self, enum Operation operation) {
  Request request = {.operation = operation};
  return model_of(self, self) && ask(self, &request) == BMI_SUCCESS ? keep_lines(self, &request)
                                                                    : NULL;
}

const char *thalweg_parameter_names(Bmi *self) { return lines(self, PARAMETER_NAMES); }

const char *thalweg_balance_names(Bmi *self) { return lines(self, BALANCE_NAMES); }

const char *thalweg_notices(Bmi *self) { return lines(self, NOTICES); }

const char *thalweg_start_date(Bmi *self) { return lines(self, START_DATE); }

const char *thalweg_coordinate_system(Bmi *self) { return lines(self, COORDINATE_SYSTEM); }

const char *thalweg_site_names(Bmi *self, const char *name) {
  const Variable *variable = variable_of(self, name, name);
  Request request = {.operation = SITE_NAMES};
  return variable && ask_about(self, variable, &request) == BMI_SUCCESS ? keep_lines(self, &request)
                                                                        : NULL;
}
