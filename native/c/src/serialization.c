/* ngen's protocol for checkpoints, in which a host drives four reserved variables. Its ngwpc branch
 * has the same names without "ngen::", asks through pointers, and announces no size. */
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "java.h"
#include "model.h"

enum { CREATE, FREE, SIZE, STATE, NAMES };

static const Reserved RESERVED[NAMES] = {
    [CREATE] = {"create", "int", "ngen::trigger", sizeof(int)},
    [FREE] = {"free", "int", "ngen::trigger", sizeof(int)},
    [SIZE] = {"size", "int64", "bytes", sizeof(int64_t)},
    [STATE] = {"state", "char", "ngen::opaque", 1},
};

/* A checkpoint starts with this text, and has its length, low byte first, at that offset. */
static const char MAGIC[] = "THALWEG\n";
enum { LENGTH_OFFSET = 12 };

static const char *after(const char *name, const char *start) {
  return name[0] == start[0] && strncmp(name, start, strlen(start)) == 0 ? name + strlen(start)
                                                                         : NULL;
}

const Reserved *reserved(const char *name) {
  const char *bare = name ? after(name, "ngen::") : NULL;
  const char *last = name ? after(bare ? bare : name, "serialization_") : NULL;
  for (int i = 0; last != NULL && i < NAMES; i++) {
    if (strcmp(last, RESERVED[i].name) == 0) {
      return &RESERVED[i];
    }
  }
  return NULL;
}

static int refuse(Bmi *self, const Reserved *variable, const char *what) {
  return fail(self, format("serialization_%s %s", variable->name, what));
}

static int discard(Snapshot *snapshot) {
  free(snapshot->bytes);
  *snapshot = (Snapshot){0};
  return BMI_SUCCESS;
}

static int create(Bmi *self, Snapshot *snapshot) {
  size_t size = 0;
  discard(snapshot);
  int status = thalweg_save_state(self, &snapshot->bytes, &size);
  snapshot->size = (int64_t)size;
  return status;
}

static int restore(Bmi *self, Snapshot *snapshot, const unsigned char *bytes) {
  uint64_t size = (uint64_t)snapshot->size;
  if (!snapshot->announced) {
    if (strncmp((const char *)bytes, MAGIC, strlen(MAGIC)) != 0) {
      return refuse(self, &RESERVED[STATE], "was given something that is no Thalweg checkpoint");
    }
    size = 0;
    for (int i = sizeof size - 1; i >= 0; i--) {
      size = size << CHAR_BIT | bytes[LENGTH_OFFSET + i];
    }
  }
  snapshot->announced = false;
  return thalweg_restore_state(self, bytes, size);
}

int reserved_bytes(Bmi *self, const Reserved *variable, int *nbytes) {
  const Model *model = model_of(self, nbytes);
  if (model == NULL) {
    return BMI_FAILURE;
  }
  return give_int(nbytes, variable == &RESERVED[STATE] ? model->snapshot.size : variable->item_bytes);
}

int point_to_reserved(Bmi *self, const Reserved *variable, void **dest_ptr) {
  Model *model = model_of(self, dest_ptr);
  if (model == NULL) {
    return BMI_FAILURE;
  }
  Snapshot *snapshot = &model->snapshot;
  switch (variable - RESERVED) {
  case CREATE:
    *dest_ptr = &snapshot->size;
    return create(self, snapshot);
  case SIZE:
    *dest_ptr = &snapshot->size;
    return BMI_SUCCESS;
  case STATE:
    *dest_ptr = snapshot->bytes;
    return snapshot->bytes ? BMI_SUCCESS
                           : refuse(self, variable, "is empty; set serialization_create first");
  default:
    return refuse(self, variable, "has no value; it acts when it is set");
  }
}

int get_reserved(Bmi *self, const Reserved *variable, void *dest) {
  if (model_of(self, dest) == NULL) {
    return BMI_FAILURE;
  }
  if (variable == &RESERVED[CREATE] || variable == &RESERVED[FREE]) {
    return give_int(dest, 0);
  }
  void *values;
  int bytes;
  if (point_to_reserved(self, variable, &values) != BMI_SUCCESS ||
      reserved_bytes(self, variable, &bytes) != BMI_SUCCESS) {
    return BMI_FAILURE;
  }
  memcpy(dest, values, (size_t)bytes);
  return BMI_SUCCESS;
}

/* The value of a trigger is never read: ngwpc passes a pointer that it has not set. */
int set_reserved(Bmi *self, const Reserved *variable, const void *src) {
  bool trigger = variable == &RESERVED[CREATE] || variable == &RESERVED[FREE];
  Model *model = model_of(self, trigger ? self : src);
  if (model == NULL) {
    return BMI_FAILURE;
  }
  int64_t size;
  switch (variable - RESERVED) {
  case CREATE:
    return create(self, &model->snapshot);
  case FREE:
    return discard(&model->snapshot);
  case SIZE:
    memcpy(&size, src, sizeof size);
    if (size < 0 || size > INT_MAX) {
      return refuse(self, variable, "must be between 0 and 2 GB");
    }
    /* A host may hand back the very bytes that it points to. */
    if (size != model->snapshot.size) {
      discard(&model->snapshot);
    }
    model->snapshot.size = size;
    model->snapshot.announced = true;
    return BMI_SUCCESS;
  default:
    return restore(self, &model->snapshot, src);
  }
}
