/* Finding, starting and entering the process's one Java virtual machine. */
#ifndef THALWEG_JAVA_H
#define THALWEG_JAVA_H

#include <jni.h>
#include <stdbool.h>

#include "bridge.h"

/* The stack that Java is told every thread has, the main one included. */
#define JAVA_STACK_BYTES (8L << 20)
#define JAVA_STACK_OPTION "-Xss8m"

/* Returns a formatted text for the caller to free, or NULL if memory is out. */
char *format(const char *pattern, ...) __attribute__((format(printf, 1, 2)));

/* In these functions a failure leaves a text in *error for the caller to free. */

/* locate.c */
const char *library_folder(void);
char *find_class_path(char **error);
void *open_java_runtime(char **error);
bool class_archive_fits(void);
void offer_java_runtime(const char *home);

/* start.c */
JavaVM *running_java(void);
JavaVM *start_java(char **error);
void reclaim_signals(void);
void allow_large_heap(void);

/* load.c */
EntryPoint load_bridge(JNIEnv *env, char **error);

/* cross.c */
bool cross(Request *request);
bool java_was_left_behind(void);

#endif
