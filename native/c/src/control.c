/* The life cycle of a model, and its clock. */
#include <stdlib.h>
#include <string.h>

#include "java.h"
#include "model.h"

static Model *new_model(Table *table, const char *config) {
  Model *model = calloc(1, sizeof *model + (size_t)table->variable_count * sizeof(Link));
  if (model == NULL) {
    return NULL;
  }
  model->table = table;
  model->config = strdup(config);
  memset(model->buckets, -1, sizeof model->buckets);
  /* Backwards, so that inputs and outputs are found before parameters. */
  for (int32_t i = (int32_t)table->variable_count - 1; i >= 0; i--) {
    uint32_t length = (uint32_t)strlen(table->variables[i].name);
    model->links[i] = (Link){length, model->buckets[length % BUCKETS]};
    model->buckets[length % BUCKETS] = i;
  }
  return model;
}

static int release(Bmi *self, Table *table) {
  Request request = {.operation = FINALIZE, .instance = table};
  return java_was_left_behind() || cross(&request) ? BMI_SUCCESS : fail(self, request.error);
}

static int initialize(Bmi *self, const char *config_file) {
  if (self == NULL) {
    return fail(self, format("the model is NULL"));
  }
  if (self->data != NULL) {
    return fail(self, format("the model is already initialized; finalize it first"));
  }
  Request request = {.operation = INITIALIZE};
  const char *config = config_file ? config_file : "";
  if (ask_with_file(self, &request, config) != BMI_SUCCESS) {
    return BMI_FAILURE;
  }
  self->data = new_model(request.reply, config);
  if (self->data == NULL) {
    release(self, request.reply);
    return fail(self, NULL);
  }
  return BMI_SUCCESS;
}

/* A struct has no room for a setting before initialize, so this member stands for it. */
static int initialize_quietly(Bmi *self, const char *config_file) {
  return initialize(self, config_file);
}

void thalweg_print_errors(Bmi *self, int wanted) {
  if (self != NULL) {
    self->initialize = wanted ? initialize : initialize_quietly;
  }
}

bool prints_errors(const Bmi *self) {
  const char *quiet = getenv("THALWEG_QUIET");
  return !(self && self->initialize == initialize_quietly) &&
         !(quiet && *quiet != '\0' && strcmp(quiet, "0") != 0);
}

static int update(Bmi *self) {
  return model_of(self, self) ? ask(self, &(Request){.operation = UPDATE}) : BMI_FAILURE;
}

static int update_until(Bmi *self, double time) {
  Request request = {.operation = UPDATE_UNTIL, .time = time};
  return model_of(self, self) ? ask(self, &request) : BMI_FAILURE;
}

/* Without a model it succeeds, because ngen ends the process if it fails. */
static int finalize(Bmi *self) {
  Model *model = self ? self->data : NULL;
  if (model == NULL) {
    return BMI_SUCCESS;
  }
  Table *table = model->table;
  free(model->config);
  free(model->snapshot.bytes);
  free(model->error);
  free(model->lines);
  free(model);
  self->data = NULL;
  return release(self, table);
}

static int give_time(double *buffer, double time) {
  *buffer = time;
  return BMI_SUCCESS;
}

static int get_current_time(Bmi *self, double *time) {
  const Model *model = model_of(self, time);
  return model ? give_time(time, model->table->time) : BMI_FAILURE;
}

static int get_start_time(Bmi *self, double *time) {
  const Model *model = model_of(self, time);
  return model ? give_time(time, model->table->start_time) : BMI_FAILURE;
}

static int get_end_time(Bmi *self, double *time) {
  const Model *model = model_of(self, time);
  return model ? give_time(time, model->table->end_time) : BMI_FAILURE;
}

static int get_time_step(Bmi *self, double *time_step) {
  const Model *model = model_of(self, time_step);
  return model ? give_time(time_step, model->table->time_step) : BMI_FAILURE;
}

static int get_time_units(Bmi *self, char *units) {
  const Model *model = model_of(self, units);
  return model ? give_text(units, model->table->time_units) : BMI_FAILURE;
}

void register_control(Bmi *self) {
  self->initialize = initialize;
  self->update = update;
  self->update_until = update_until;
  self->finalize = finalize;
  self->get_current_time = get_current_time;
  self->get_start_time = get_start_time;
  self->get_end_time = get_end_time;
  self->get_time_step = get_time_step;
  self->get_time_units = get_time_units;
}
