/* Carries a request into Java, and shields each side from the other's settings. */
#include <fenv.h>
#include <pthread.h>
#include <stdatomic.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "java.h"

/* With less stack than this left, a request is served on a thread of its own. */
#define STACK_NEEDED (512L << 10)

static pthread_mutex_t starting = PTHREAD_MUTEX_INITIALIZER;
static JavaVM *vm;
static _Atomic(EntryPoint) entry_point;
static pthread_key_t attached_here;
static atomic_bool forked;

static _Thread_local uintptr_t stack_bottom, stack_top;

typedef struct {
  Request *request;
  bool done;
} Crossing;

bool java_was_left_behind(void) { return forked; }

static void note_fork(void) { forked = true; }

static void detach(void *unused) {
  (void)unused;
  reclaim_signals();
  (*vm)->DetachCurrentThread(vm);
}

/* Attaching costs fifty calls, so a thread stays attached until it ends. */
static JNIEnv *attach(char **error) {
  void *env;
  if ((*vm)->GetEnv(vm, &env, JNI_VERSION_10) == JNI_OK) {
    return env;
  }
  if ((*vm)->AttachCurrentThreadAsDaemon(vm, &env, NULL) != JNI_OK) {
    *error = format("this thread cannot be attached to Java");
    return NULL;
  }
  pthread_setspecific(attached_here, env);
  return env;
}

static bool connect_to_java(char **error) {
  pthread_mutex_lock(&starting);
  if (vm == NULL && ((vm = running_java()) != NULL || (vm = start_java(error)) != NULL)) {
    pthread_key_create(&attached_here, detach);
    pthread_atfork(NULL, NULL, note_fork);
  }
  if (vm != NULL && entry_point == NULL) {
    JNIEnv *env = attach(error);
    entry_point = env ? load_bridge(env, error) : NULL;
  }
  pthread_mutex_unlock(&starting);
  return entry_point != NULL;
}

static void *serve(void *argument) {
  Crossing *crossing = argument;
  Request *request = crossing->request;
  reclaim_signals();
  crossing->done = (entry_point != NULL || connect_to_java(&request->error)) &&
                   attach(&request->error) != NULL && entry_point(request) == DONE;
  return NULL;
}

static void measure_stack(void) {
  pthread_attr_t attributes;
  void *bottom = NULL;
  size_t size = 0;
  if (pthread_getattr_np(pthread_self(), &attributes) == 0) {
    pthread_attr_getstack(&attributes, &bottom, &size);
    pthread_attr_destroy(&attributes);
  }
  stack_bottom = (uintptr_t)bottom;
  stack_top = stack_bottom + size;
  /* However large the main stack is, Java uses only its top. */
  if (syscall(SYS_gettid) == getpid() && size > JAVA_STACK_BYTES) {
    stack_bottom = stack_top - JAVA_STACK_BYTES;
  }
}

/* False on a small thread, on a coroutine, or below a Fortran host's large arrays. */
static bool stack_suits_java(void) {
  if (stack_top == 0) {
    measure_stack();
  }
  uintptr_t here = (uintptr_t)__builtin_frame_address(0);
  return here < stack_top && here > stack_bottom + STACK_NEEDED;
}

static void serve_on_own_thread(Crossing *crossing) {
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, JAVA_STACK_BYTES);
  pthread_t thread;
  if (pthread_create(&thread, &attributes, serve, crossing) == 0) {
    pthread_join(thread, NULL);
  } else {
    crossing->request->error = format("too little stack is left, and no thread can be started");
  }
  pthread_attr_destroy(&attributes);
}

bool cross(Request *request) {
  if (forked) {
    request->error = format("this process was forked after Java had started, and Java does not "
                            "survive that; fork before the first initialize, or spawn instead");
    return false;
  }
  /* Traps would kill Java, and another rounding mode would change the results. */
  fenv_t host;
  fegetenv(&host);
  fesetenv(FE_DFL_ENV);
  Crossing crossing = {request, false};
  if (stack_suits_java()) {
    serve(&crossing);
  } else {
    serve_on_own_thread(&crossing);
  }
  fesetenv(&host);
  return crossing.done;
}
