#include "model.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "java.h"

enum { THREAD_ERROR_BYTES = 8192 };

static const char NO_REASON[] = "the call failed, and there was no memory left to tell why";

/* For failures without a model, which has nothing that finalize would free. */
static _Thread_local char thread_error[THREAD_ERROR_BYTES];

int fail(Bmi *self, char *text) {
  Model *model = self ? self->data : NULL;
  /* Hosts such as ngen end without asking why, and never say which model failed. */
  if (prints_errors(self)) {
    const char *config = model && model->config ? model->config : "";
    fprintf(stderr, "thalweg: %s%s%s\n", config, *config ? ": " : "", text ? text : NO_REASON);
  }
  if (model != NULL) {
    free(model->error);
    model->error = text ? text : strdup(NO_REASON);
  } else {
    snprintf(thread_error, sizeof thread_error, "%s", text ? text : NO_REASON);
    free(text);
  }
  return BMI_FAILURE;
}

const char *thalweg_last_error(Bmi *self) {
  const Model *model = self ? self->data : NULL;
  return model == NULL ? thread_error : model->error ? model->error : "";
}

int thalweg_internal_fail(Bmi *self, const char *text) { return fail(self, strdup(text)); }

void thalweg_internal_free(void *memory) { free(memory); }

Model *model_of(Bmi *self, const void *buffer) {
  if (self == NULL || self->data == NULL) {
    fail(self, format("the model is not initialized; call initialize first"));
    return NULL;
  }
  if (buffer == NULL) {
    fail(self, format("a pointer argument is NULL"));
    return NULL;
  }
  return self->data;
}

Variable *variable_of(Bmi *self, const char *name, const void *buffer) {
  const Model *model = model_of(self, name ? buffer : NULL);
  if (model == NULL) {
    return NULL;
  }
  size_t length = strlen(name);
  for (int32_t i = model->buckets[length % BUCKETS]; i >= 0; i = model->links[i].next) {
    Variable *variable = &model->table->variables[i];
    if (model->links[i].length == length && memcmp(variable->name, name, length) == 0) {
      return variable;
    }
  }
  /* Java fails, with the name that was probably meant. */
  ask(self, &(Request){.operation = EXPLAIN_NAME, .data = name});
  return NULL;
}

int ask(Bmi *self, Request *request) {
  const Model *model = self->data;
  request->instance = model ? model->table : NULL;
  return cross(request) ? BMI_SUCCESS : fail(self, request->error);
}

int ask_about(Bmi *self, const Variable *variable, Request *request) {
  const Model *model = self->data;
  request->variable = variable - model->table->variables;
  return ask(self, request);
}

int ask_with_file(Bmi *self, Request *request, const char *file) {
  char *directory = file[0] == '/' ? strdup("/") : getcwd(NULL, 0);
  if (directory == NULL) {
    return fail(self, format("the working directory is gone; give '%s' as an absolute path", file));
  }
  request->data = file;
  request->directory = directory;
  int status = ask(self, request);
  free(directory);
  return status;
}

int give_text(char *buffer, const char *text) {
  size_t length = strnlen(text, BMI_MAX_VAR_NAME - 1);
  memcpy(buffer, text, length);
  buffer[length] = '\0';
  return BMI_SUCCESS;
}

Bmi *register_bmi(Bmi *self) {
  if (self != NULL) {
    self->data = NULL;
    register_control(self);
    register_metadata(self);
    register_values(self);
    register_grids(self);
  }
  return self;
}
