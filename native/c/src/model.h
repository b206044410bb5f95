/* What a Bmi's data points to, and the helpers of all BMI functions. */
#ifndef THALWEG_MODEL_H
#define THALWEG_MODEL_H

#include "bridge.h"
#include "thalweg.h"

enum { BUCKETS = 64 };

typedef struct {
  uint32_t length;
  int32_t next; /* The next variable in the bucket, or -1. */
} Link;

typedef struct {
  Table *table;
  char *error;
  char *lines;
  /* Names share long prefixes, so they are told apart by length first. */
  int32_t buckets[BUCKETS];
  Link links[];
} Model;

/* Records a failure and returns BMI_FAILURE. It takes over the text, which may be NULL. */
int fail(Bmi *self, char *text);

/* These return NULL after recording a failure. They fail too if the caller's
 * buffer for the answer is NULL. */
Model *model_of(Bmi *self, const void *buffer);
Variable *variable_of(Bmi *self, const char *name, const void *buffer);

/* Sends a request for a model to Java. Returns BMI_SUCCESS or BMI_FAILURE. */
int ask(Bmi *self, Request *request);
int ask_about(Bmi *self, const Variable *variable, Request *request);

/* The same for a request that names a file, which may be relative. */
int ask_with_file(Bmi *self, Request *request, const char *file);

/* Writes a text and one NUL into a buffer of BMI's size. Returns BMI_SUCCESS. */
int give_text(char *buffer, const char *text);

/* Writes a number. Returns BMI_SUCCESS. */
static inline int give_int(int *buffer, int64_t number) {
  *buffer = (int)number;
  return BMI_SUCCESS;
}

void register_control(Bmi *self);
void register_metadata(Bmi *self);
void register_values(Bmi *self);
void register_grids(Bmi *self);

/* For the Fortran and Python wrappers only. */
int thalweg_internal_fail(Bmi *self, const char *text);
void thalweg_internal_free(void *memory);

#endif
