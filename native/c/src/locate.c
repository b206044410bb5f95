/* Finds the jars beside this library, and a Java runtime. */
#include <dirent.h>
#include <dlfcn.h>
#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "java.h"

enum { OLDEST_JAVA = 17 };

static char folder[PATH_MAX];
static char offered_home[PATH_MAX];
static char opened_home[PATH_MAX];

static void drop_last_name(char *path) {
  char *slash = strrchr(path, '/');
  if (slash != NULL) {
    *slash = '\0';
  }
}

/* Runs on loading: the host may have named the library by a relative path, and
 * may change its directory before the first initialize. */
__attribute__((constructor)) static void remember_folder(void) {
  Dl_info library;
  if (dladdr(folder, &library) != 0 && realpath(library.dli_fname, folder) != NULL) {
    drop_last_name(folder);
  }
}

const char *library_folder(void) { return folder; }

static int is_jar(const struct dirent *entry) {
  const char *dot = strrchr(entry->d_name, '.');
  return dot != NULL && strcmp(dot, ".jar") == 0;
}

char *find_class_path(char **error) {
  if (strchr(folder, ':') != NULL) {
    *error = format("Java cannot load jars from %s; move Thalweg to a path without ':'", folder);
    return NULL;
  }
  struct dirent **jars = NULL;
  int count = scandir(folder, &jars, is_jar, alphasort);
  char *path = NULL;
  for (int i = 0; i < count; i++) {
    char *longer = format("%s%s%s/%s", path ? path : "", path ? ":" : "", folder, jars[i]->d_name);
    free(path);
    free(jars[i]);
    path = longer;
  }
  free(jars);
  if (path == NULL) {
    *error = format("there are no jars beside libthalweg.so in %s; keep the lib folder together, "
                    "or link to the library instead of copying it",
                    folder);
  }
  return path;
}

/* Returns the major version that a runtime's release file states, or 0. */
static int java_version(const char *home) {
  static const char KEY[] = "JAVA_VERSION=\"";
  char *name = format("%s/release", home);
  FILE *release = name ? fopen(name, "re") : NULL;
  free(name);
  int version = 0;
  if (release != NULL) {
    char line[256];
    while (version == 0 && fgets(line, sizeof line, release)) {
      /* Not sscanf or strtol, which glibc 2.38 and later bind to functions of their own. */
      const char *digit = strncmp(line, KEY, strlen(KEY)) == 0 ? line + strlen(KEY) : "";
      for (; *digit >= '0' && *digit <= '9' && version < INT_MAX / 100; digit++) {
        version = 10 * version + (*digit - '0');
      }
    }
    fclose(release);
  }
  return version;
}

static void *open_home(const char *home) {
  if (home == NULL || java_version(home) < OLDEST_JAVA) {
    return NULL;
  }
  char *name = format("%s/lib/server/libjvm.so", home);
  void *runtime = name ? dlopen(name, RTLD_NOW | RTLD_GLOBAL) : NULL;
  free(name);
  snprintf(opened_home, sizeof opened_home, "%s", runtime ? home : "");
  return runtime;
}

static void *open_from_path(void) {
  void *runtime = NULL;
  for (const char *rest = getenv("PATH"); rest != NULL && *rest != '\0' && runtime == NULL;) {
    size_t length = strcspn(rest, ":");
    char *command = format("%.*s/java", (int)length, rest);
    char *home = command ? realpath(command, NULL) : NULL;
    if (home != NULL) {
      drop_last_name(home);
      drop_last_name(home);
      runtime = open_home(home);
    }
    free(home);
    free(command);
    rest += length + (rest[length] == ':');
  }
  return runtime;
}

static void *open_installed(void) {
  void *runtime = NULL;
  glob_t homes;
  if (glob("/usr/lib/jvm/*", 0, NULL, &homes) == 0) {
    for (size_t i = 0; i < homes.gl_pathc && runtime == NULL; i++) {
      runtime = open_home(homes.gl_pathv[i]);
    }
    globfree(&homes);
  }
  return runtime;
}

/* Tells whether the next line of a file is the real path of a name within a folder. */
static bool next_line_is(FILE *file, const char *within, const char *name) {
  char line[PATH_MAX], real[PATH_MAX];
  char *path = format("%s/%s", within, name);
  bool read = path && realpath(path, real) && fgets(line, sizeof line, file);
  free(path);
  if (read) {
    line[strcspn(line, "\n")] = '\0';
  }
  return read && strcmp(line, real) == 0;
}

/* Tells whether "thalweg warm-up" made its archive in this place, with the Java that was opened. */
bool class_archive_fits(void) {
  char *name = format("%s/thalweg.jsa.for", folder);
  FILE *note = name ? fopen(name, "re") : NULL;
  free(name);
  bool fits = note && next_line_is(note, folder, "..") && next_line_is(note, opened_home, "bin/java");
  if (note != NULL) {
    fclose(note);
  }
  return fits;
}

void offer_java_runtime(const char *home) {
  snprintf(offered_home, sizeof offered_home, "%s", home);
}

void *open_java_runtime(char **error) {
  const char *home = getenv("JAVA_HOME");
  void *runtime;
  if (home != NULL && *home != '\0') {
    if ((runtime = open_home(home)) == NULL) {
      *error = format("JAVA_HOME is %s, which holds no usable Java %d or newer; "
                      "point it at one, or unset it",
                      home, OLDEST_JAVA);
    }
  } else if ((runtime = open_from_path()) == NULL &&
             (runtime = open_home(*offered_home ? offered_home : NULL)) == NULL &&
             (runtime = open_installed()) == NULL) {
    *error = format("there is no Java %d or newer on the PATH or in /usr/lib/jvm; "
                    "install one (for Python: pip install \"thalweg[java]\"), or set JAVA_HOME",
                    OLDEST_JAVA);
  }
  return runtime;
}
