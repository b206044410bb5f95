/* What a Bmi's data points to, and the helpers of all BMI functions. */
#ifndef THALWEG_MODEL_H
#define THALWEG_MODEL_H

#include <stdbool.h>

#include "bridge.h"
#include "thalweg.h"

enum { BUCKETS = 64 };

typedef struct {
  uint32_t length;
  int32_t next; /* The next variable in the bucket, or -1. */
} Link;

/* The checkpoint that ngen's protocol passes through variables. */
typedef struct {
  void *bytes;
  int64_t size;
  bool announced; /* The host has set the size, of a checkpoint that it is about to give. */
} Snapshot;

typedef struct {
  Table *table;
  char *config;
  Snapshot snapshot;
  char *error;
  char *lines;
  /* Names share long prefixes, so they are told apart by length first. */
  int32_t buckets[BUCKETS];
  Link links[];
} Model;

/* Records a failure and returns BMI_FAILURE. It takes over the text, which may be NULL. */
int fail(Bmi *self, char *text);

bool prints_errors(const Bmi *self);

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

/* A variable of ngen's protocol for checkpoints, which is served apart from the model's. */
typedef struct {
  const char *name;
  const char *type;
  const char *units;
  int item_bytes;
} Reserved;

/* Returns NULL for any other name. */
const Reserved *reserved(const char *name);
int reserved_bytes(Bmi *self, const Reserved *variable, int *nbytes);
int get_reserved(Bmi *self, const Reserved *variable, void *dest);
int point_to_reserved(Bmi *self, const Reserved *variable, void **dest_ptr);
int set_reserved(Bmi *self, const Reserved *variable, const void *src);

void register_control(Bmi *self);
void register_metadata(Bmi *self);
void register_values(Bmi *self);
void register_grids(Bmi *self);

/* For the Fortran and Python wrappers only. */
int thalweg_internal_fail(Bmi *self, const char *text);
void thalweg_internal_free(void *memory);

#endif
