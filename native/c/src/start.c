/* Starts the Java virtual machine, and undoes what that does to the host. It is
 * never destroyed, because a process cannot start a second one. */
#include <dlfcn.h>
#include <locale.h>
#include <pthread.h>
#include <regex.h>
#include <semaphore.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "java.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))

enum { MAX_OPTIONS = 128 };

static const char *const USUAL_OPTIONS[] = {
    "-Xrs", /* Ctrl-C stays the host's. */
    "-XX:-UsePerfData",
    "-XX:-MaxFDLimit",
    JAVA_STACK_OPTION,
    "-XX:+UnlockExperimentalVMOptions",
    "-XX:+DisablePrimordialThreadGuardPages", /* The host keeps all of its main stack. */
    "--enable-native-access=ALL-UNNAMED",
};

/* Java refuses two collectors, or a heap smaller than its parts, whichever option comes last. So
 * each of these is left out if the user's options match its pattern. A file may hold anything. */
#define FILE_OF_OPTIONS "|-XX:(VMOptionsFile|Flags)="
#define HEAP_SIZES "-Xm[nsx]|-XX:[A-Za-z]*(HeapSize|NewSize|RAM[A-Za-z]*)=" FILE_OF_OPTIONS
static const struct {
  const char *option, *rival;
} YIELDING_OPTIONS[] = {
    {"-XX:+UseSerialGC", "-XX:[+]Use[A-Za-z0-9]+GC([^A-Za-z]|$)" FILE_OF_OPTIONS},
    {"-Xms32m", HEAP_SIZES},
    {"-Xmn16m", HEAP_SIZES},
};

/* A coupler's memory is mostly its own. Whole studies get as much as the command does. */
static const char *_Atomic heap_limit = "-Xmx2g";

static const char *const OPTION_VARIABLES[] = {"THALWEG_JAVA_OPTS", "JAVA_TOOL_OPTIONS",
                                               "_JAVA_OPTIONS"};

/* Java turns these into safepoints and exceptions, and passes on those that are the host's. */
static const int JAVA_SIGNALS[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL};
static struct sigaction java_actions[COUNT(JAVA_SIGNALS)];
static atomic_bool signals_known;

static struct {
  jint (*create)(JavaVM **vm, void **env, void *arguments);
  JavaVMInitArgs arguments;
  JavaVM *vm;
  atomic_bool under_way;
  bool failed;
  sem_t finished;
} start;

void allow_large_heap(void) { heap_limit = "-XX:MaxRAMPercentage=75"; }

JavaVM *running_java(void) {
  void *runtime = dlopen("libjvm.so", RTLD_LAZY | RTLD_NOLOAD);
  jint (*list)(JavaVM **, jsize, jsize *) = runtime ? dlsym(runtime, "JNI_GetCreatedJavaVMs") : NULL;
  JavaVM *vm = NULL;
  jsize count = 0;
  return !start.failed && list && list(&vm, 1, &count) == JNI_OK && count > 0 ? vm : NULL;
}

/* Java ends the process when it cannot start, but calls this first. Stopping its
 * thread for good keeps the host alive. */
static void stop_before_exit(void) {
  if (atomic_exchange(&start.under_way, false)) {
    sem_post(&start.finished);
    for (;;) {
      pause();
    }
  }
}

static void *create(void *unused) {
  /* Java's threads inherit this mask, so they never take a signal meant for the host. */
  sigset_t blocked;
  sigfillset(&blocked);
  for (size_t i = 0; i < COUNT(JAVA_SIGNALS); i++) {
    sigdelset(&blocked, JAVA_SIGNALS[i]);
  }
  pthread_sigmask(SIG_SETMASK, &blocked, NULL);
  /* Java takes the encoding of file names from here; in the C locale it would be ASCII. */
  locale_t utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
  uselocale(utf8);

  JavaVM *vm;
  void *env;
  if (start.create(&vm, &env, &start.arguments) == JNI_OK) {
    (*vm)->DetachCurrentThread(vm);
    start.vm = vm;
  }
  uselocale(LC_GLOBAL_LOCALE);
  if (utf8 != (locale_t)0) {
    freelocale(utf8);
  }
  start.under_way = false;
  sem_post(&start.finished);
  return unused;
}

static void create_on_own_thread(void) {
  char *locale = strdup(setlocale(LC_ALL, NULL));
  struct sigaction broken_pipe;
  sigaction(SIGPIPE, NULL, &broken_pipe);

  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, JAVA_STACK_BYTES);
  pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
  sem_init(&start.finished, 0, 0);
  start.under_way = true;
  pthread_t thread;
  if (pthread_create(&thread, &attributes, create, NULL) == 0) {
    while (sem_wait(&start.finished) != 0) {
    }
  }
  pthread_attr_destroy(&attributes);

  sigaction(SIGPIPE, &broken_pipe, NULL);
  setlocale(LC_ALL, locale);
  free(locale);
}

static bool user_has_option(const char *pattern) {
  regex_t rival;
  bool found = false;
  if (regcomp(&rival, pattern, REG_EXTENDED | REG_NOSUB) == 0) {
    for (size_t i = 0; i < COUNT(OPTION_VARIABLES); i++) {
      const char *options = getenv(OPTION_VARIABLES[i]);
      found |= options != NULL && regexec(&rival, options, 0, NULL, 0) == 0;
    }
    regfree(&rival);
  }
  return found;
}

/* Later options win, so the user's words come last. */
static void create_with(char *jars, char *jna, char *archive, char *words) {
  JavaVMOption options[MAX_OPTIONS] = {
      {"abort", stop_before_exit}, {"exit", stop_before_exit}, {jars, NULL}, {jna, NULL}};
  int count = 4;
  for (size_t i = 0; i < COUNT(USUAL_OPTIONS); i++) {
    options[count++].optionString = (char *)USUAL_OPTIONS[i];
  }
  for (size_t i = 0; i < COUNT(YIELDING_OPTIONS); i++) {
    if (!user_has_option(YIELDING_OPTIONS[i].rival)) {
      options[count++].optionString = (char *)YIELDING_OPTIONS[i].option;
    }
  }
  if (!user_has_option(HEAP_SIZES)) {
    options[count++].optionString = (char *)heap_limit;
  }
  if (archive != NULL) {
    options[count++].optionString = archive;
    options[count++].optionString = "-Xlog:cds*=off"; /* An archive that does not fit is no fault. */
  }
  char *word;
  while ((word = strtok_r(words, " \t\n", &words)) != NULL && count < MAX_OPTIONS) {
    options[count++].optionString = word;
  }
  start.arguments = (JavaVMInitArgs){JNI_VERSION_10, count, options, JNI_FALSE};
  if (word == NULL) {
    create_on_own_thread();
  }
}

JavaVM *start_java(char **error) {
  const char *user_options = getenv("THALWEG_JAVA_OPTS") ? getenv("THALWEG_JAVA_OPTS") : "";
  if (!start.failed) {
    char *class_path = find_class_path(error);
    void *runtime = class_path ? open_java_runtime(error) : NULL;
    if (runtime == NULL) {
      free(class_path);
      return NULL;
    }
    /* The archive was made for the command's jar, which must therefore come first. */
    char *jars = format("-Djava.class.path=%s/thalweg-cli.jar:%s", library_folder(), class_path);
    char *archive =
        class_archive_fits() ? format("-XX:SharedArchiveFile=%s/thalweg.jsa", library_folder()) : NULL;
    char *jna = format("-Djna.boot.library.path=%s", library_folder());
    char *words = strdup(user_options);
    start.create = dlsym(runtime, "JNI_CreateJavaVM");
    if (jars && jna && words && start.create) {
      create_with(jars, jna, archive, words);
    }
    free(words);
    free(archive);
    free(jna);
    free(jars);
    free(class_path);
    start.failed = start.vm == NULL;
  }
  if (start.failed) {
    *error = format("Java did not start, and has printed why; check THALWEG_JAVA_OPTS ('%s'), "
                    "JAVA_TOOL_OPTIONS and the limit on memory, then start a new process",
                    user_options);
    return NULL;
  }
  for (size_t i = 0; i < COUNT(JAVA_SIGNALS); i++) {
    sigaction(JAVA_SIGNALS[i], NULL, &java_actions[i]);
  }
  signals_known = true;
  return start.vm;
}

/* Python's faulthandler, for one, replaces Java's handlers, and Java dies at its
 * next safepoint. Such tools replace them together, so one query tells. */
void reclaim_signals(void) {
  struct sigaction present;
  if (signals_known && sigaction(JAVA_SIGNALS[0], NULL, &present) == 0 &&
      present.sa_sigaction != java_actions[0].sa_sigaction) {
    for (size_t i = 0; i < COUNT(JAVA_SIGNALS); i++) {
      sigaction(JAVA_SIGNALS[i], &java_actions[i], NULL);
    }
  }
}
