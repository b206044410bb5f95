/* The records that C shares with the Java package org.thalweg.bridge. Every
 * member is eight bytes wide, so that Java can count words. */
#ifndef THALWEG_BRIDGE_H
#define THALWEG_BRIDGE_H

#include <stdint.h>

enum Operation {
  INITIALIZE,
  FINALIZE,
  UPDATE,
  UPDATE_UNTIL,
  GET,
  POINT,
  SET,
  SAVE,
  SAVE_FILE,
  RESTORE,
  RESTORE_FILE,
  PARAMETER_NAMES,
  BALANCE_NAMES,
  SITE_NAMES,
  NOTICES,
  START_DATE,
  COORDINATE_SYSTEM,
  EXPLAIN_NAME,
  EXCHANGE
};

/* The lists of names. A variable may be in either, both or neither. */
enum List { INPUTS = 1, OUTPUTS = 2 };

enum Flag {
  FRESH = 1,    /* The values are current. */
  WANTED = 2,   /* They were read since the last step, so the next one refreshes them. */
  PINNED = 4,   /* The host holds a pointer to them. */
  DIRTY = 8,    /* They were set, and Java has yet to take them. */
  ACCEPTED = 16 /* Java lets C check and keep the values of this input. */
};

typedef struct {
  const char *name;
  const char *units;
  int64_t lists;
  int64_t grid;
  int64_t size;
  double lower;
  double upper;
  int64_t active_count;
  const int32_t *active; /* The nodes inside the basin; given for inputs only. */
  int64_t flags;
  double *values; /* NULL until the variable is first used. */
} Variable;

typedef struct {
  int64_t count;
  double origin;
  double spacing;
} Axis;

typedef struct {
  int64_t rank;
  int64_t size;
  Axis axes[2]; /* None, x alone, or y and then x. */
  const double *x, *y; /* NULL, unless the grid consists of points. */
} Grid;

/* Java allocates it in INITIALIZE and frees it in FINALIZE. */
typedef struct {
  double time;
  double start_time;
  double end_time;
  double time_step;
  const char *time_units;
  int64_t variable_count;
  Variable *variables;
  int64_t grid_count;
  const Grid *grids;
} Table;

typedef struct {
  int64_t operation;
  Table *instance;
  int64_t variable;
  double time;
  const void *data; /* Values, a checkpoint, a name or a message. */
  int64_t size;     /* Of a checkpoint or a reply [bytes]. */
  const char *directory;
  void *reply; /* A table, or memory for C to free. */
  char *error; /* After a failure, a text for C to free. */
} Request;

/* Bridge.callback. It returns DONE only if all went well. */
typedef int (*EntryPoint)(Request *request);
enum { DONE = 1 };

_Static_assert(sizeof(Variable) == 11 * 8 && sizeof(Grid) == 10 * 8 && sizeof(Table) == 9 * 8 &&
                   sizeof(Request) == 9 * 8,
               "the bridge needs a 64-bit platform");

#endif
