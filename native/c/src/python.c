/* What only the Python package calls. */
#include "java.h"

/* Names a runtime to be used if neither JAVA_HOME nor the PATH has one. */
void thalweg_internal_offer_java(const char *home) { offer_java_runtime(home); }

/* Tells whether Java was started before a fork, and so cannot serve this process. */
int thalweg_internal_forked(void) { return java_was_left_behind(); }

/* Hands a message to org.thalweg.python.Exchange. Returns its reply, or else why there is none and
 * a size of -1. The caller frees either. */
void *thalweg_internal_exchange(const char *message, int64_t *size) {
  Request request = {.operation = EXCHANGE, .data = message};
  allow_large_heap();
  bool done = cross(&request);
  *size = done ? request.size : -1;
  return done ? request.reply : request.error;
}
