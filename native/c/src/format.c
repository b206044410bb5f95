#include <stdarg.h>
#include <stdio.h>

#include "java.h"

char *format(const char *pattern, ...) {
  va_list arguments;
  va_start(arguments, pattern);
  char *text;
  int length = vasprintf(&text, pattern, arguments);
  va_end(arguments);
  return length < 0 ? NULL : text;
}
