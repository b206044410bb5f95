/* Hosts that are careless, or do what breaks an embedded Java: traps LIBRARY CONFIG TRAP...
 * CONFIG is a daily model with forcing, on a scalar grid. The library is loaded as ngen does it. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <fenv.h>
#include <locale.h>
#include <math.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <thalweg.h>
#include <unistd.h>

#define EXPECT(condition) expect(condition, #condition, __LINE__)
#define WORKS(model, call) works(model, call, __LINE__)
#define FAILS(model, call, reason) \
  expect((call) == BMI_FAILURE && strstr(last_error(model), reason), reason, __LINE__)
#define EXPORTED(name) ((__typeof__(name) *)dlsym(library, #name))

static const char RAIN[] = "atmosphere_water__liquid_equivalent_precipitation_rate";
static const char FLOW[] = "channel_exit_water_x-section__volume_flow_rate";
static const char STORE[] = "subsurface_water_reservoir_0__depth";

static const char *library_name, *config;
static void *library;

static const char *last_error(Bmi *model) { return EXPORTED(thalweg_last_error)(model); }

static void expect(int holds, const char *what, int line) {
  if (!holds) {
    fprintf(stderr, "line %d: %s\n", line, what);
    exit(1);
  }
}

static void works(Bmi *model, int status, int line) {
  expect(status == BMI_SUCCESS, status == BMI_SUCCESS ? "" : last_error(model), line);
}

static Bmi blank(void) {
  Bmi model = {0};
  EXPORTED(register_bmi)(&model);
  EXPORTED(thalweg_print_errors)(&model, 0);
  return model;
}

static Bmi started(void) {
  Bmi model = blank();
  WORKS(&model, model.initialize(&model, config));
  return model;
}

static double get(Bmi *model, const char *name) {
  double value;
  WORKS(model, model->get_value(model, name, &value));
  return value;
}

/* Returns the discharge after 50 days with this much rain on each. */
static double simulate(double rain) {
  Bmi model = started();
  for (int day = 0; day < 50; day++) {
    WORKS(&model, model.set_value(&model, RAIN, &rain));
    WORKS(&model, model.update(&model));
  }
  double flow = get(&model, FLOW);
  WORKS(&model, model.finalize(&model));
  return flow;
}

static void layout(void) {
  Bmi m = blank();
  void *slots[42];
  EXPECT(sizeof m == sizeof slots);
  memcpy(slots, &m, sizeof m);
  for (int i = 1; i < 42; i++) {
    EXPECT(slots[i] != NULL);
  }
  char name[16];
  memset(name, '#', sizeof name);
  WORKS(&m, m.get_component_name(&m, name));
  EXPECT(memcmp(name, "Thalweg\0########", sizeof name) == 0);
}

static void misuse(void) {
  Bmi m = blank();
  double value = 1;
  int count = -1;
  WORKS(&m, m.get_output_item_count(&m, &count));
  EXPECT(count == 0);
  FAILS(&m, m.update(&m), "not initialized");
  setenv("THALWEG_QUIET", "1", 1);
  FAILS(NULL, m.update(NULL), "not initialized");
  unsetenv("THALWEG_QUIET");
  FAILS(&m, m.initialize(&m, NULL), "no config was named");
  WORKS(&m, m.initialize(&m, config));
  FAILS(&m, m.initialize(&m, config), "already initialized");
  FAILS(&m, m.get_value(&m, FLOW + 1, &value), "did you mean 'channel_exit");
  FAILS(&m, m.get_value(&m, "\xff", &value), "no variable");
  FAILS(&m, m.get_value(&m, NULL, &value), "NULL");
  FAILS(&m, m.get_value(&m, FLOW, NULL), "NULL");
  FAILS(&m, m.get_input_var_names(&m, NULL), "NULL");
  FAILS(&m, m.set_value(&m, FLOW, &value), "computed by the model");
  FAILS(&m, m.get_value_at_indices(&m, RAIN, &value, &(int){1}, 1), "no index 1");
  FAILS(&m, m.set_value_at_indices(&m, RAIN, &(int){-1}, 1, &value), "no index -1");
  FAILS(&m, m.set_value_at_indices(&m, RAIN, &count, -1, &value), "cannot be -1");
  WORKS(&m, m.get_value_at_indices(&m, RAIN, NULL, NULL, 0));
  FAILS(&m, m.get_grid_size(&m, 1, &count), "no grid 1");
  FAILS(&m, m.get_grid_shape(&m, 0, &count), "scalar and has no shape");
  FAILS(&m, m.update_until(&m, NAN), "cannot reach");
  FAILS(&m, EXPORTED(thalweg_restore_state)(&m, "", 0), "not a Thalweg checkpoint");
  FAILS(&m, EXPORTED(thalweg_save_state_file)(&m, "."), "cannot be written");

  /* The second value is checked in C, and the third explained by Java. */
  WORKS(&m, m.set_value(&m, RAIN, &value));
  WORKS(&m, m.set_value(&m, RAIN, &(double){2}));
  FAILS(&m, m.set_value(&m, RAIN, &(double){-1}), "cannot be -1");
  EXPECT(get(&m, RAIN) == 2);
  FAILS(&m, m.update(&m), "a value was rejected");
  WORKS(&m, m.update(&m));
  WORKS(&m, m.finalize(&m));
  WORKS(&m, m.finalize(&m));
  FAILS(&m, m.get_value(&m, FLOW, &value), "not initialized");
}

static void pointers(void) {
  Bmi written = started(), set = started();
  void *rain, *store, *state;
  size_t size;
  WORKS(&written, written.get_value_ptr(&written, RAIN, &rain));
  WORKS(&written, written.get_value_ptr(&written, STORE, &store));
  WORKS(&written, EXPORTED(thalweg_save_state)(&written, &state, &size));
  double initial = *(double *)store;
  for (double day = 0; day < 20; day++) {
    *(double *)rain = day;
    *(double *)store += 1;
    WORKS(&written, written.update(&written));
    WORKS(&set, set.set_value(&set, RAIN, &day));
    WORKS(&set, set.set_value(&set, STORE, &(double){get(&set, STORE) + 1}));
    WORKS(&set, set.update(&set));
    EXPECT(*(double *)store == get(&set, STORE) && *(double *)rain == get(&set, RAIN));
    EXPECT((int)day % 3 != 0 || get(&written, FLOW) == get(&set, FLOW));
  }
  WORKS(&written, EXPORTED(thalweg_restore_state)(&written, state, size));
  EXPECT(*(double *)store == initial);
  free(state);
  WORKS(&written, written.finalize(&written));
  WORKS(&set, set.finalize(&set));
}

/* An Error, not an Exception, leaves the callback. The heap is set to less than this. */
static void out_of_memory(void) {
  Bmi m = started();
  size_t size = 256 << 20;
  void *bytes = calloc(size, 1);
  FAILS(&m, EXPORTED(thalweg_restore_state)(&m, bytes, size), "THALWEG_JAVA_OPTS=-Xmx");
  WORKS(&m, m.update(&m));
  free(bytes);
}

static void floating_point(void) {
  int traps = FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW;
  feenableexcept(traps);
  fesetround(FE_UPWARD);
  double upward = 0;
  for (int run = 0; run < 50; run++) {
    upward = simulate(9.1);
  }
  Bmi m = started();
  WORKS(&m, m.set_value(&m, RAIN, &(double){1}));
  FAILS(&m, m.set_value(&m, RAIN, &(double){NAN}), "NaN");
  EXPECT(fegetexcept() == traps && fegetround() == FE_UPWARD);
  fesetenv(FE_DFL_ENV);
  EXPECT(simulate(9.1) == upward);
}

static volatile sig_atomic_t interrupted;

static void note_interrupt(int number) { interrupted = number; }

static void signals(void) {
  signal(SIGINT, note_interrupt);
  signal(SIGPIPE, SIG_DFL);
  Bmi m = started();
  kill(getpid(), SIGINT);
  EXPECT(interrupted == SIGINT);
  EXPECT(signal(SIGPIPE, SIG_DFL) == SIG_DFL);
  void (*java)(int) = signal(SIGSEGV, SIG_DFL);
  WORKS(&m, m.update(&m));
  EXPECT(java != SIG_DFL && signal(SIGSEGV, SIG_DFL) == java);
  WORKS(&m, m.finalize(&m));
}

static void locale(void) {
  started();
  EXPECT(strcmp(setlocale(LC_ALL, NULL), "C") == 0);
}

static void reopen(void) {
  double flow = simulate(1);
  EXPECT(dlclose(library) == 0);
  EXPECT((library = dlopen(library_name, RTLD_NOW | RTLD_NOLOAD)) != NULL);
  EXPECT(simulate(1) == flow);
}

/* LIBRARY is relative to the first directory, and CONFIG to both "a" and "b" in it. */
static void change_directory(void) {
  EXPECT(chdir("a") == 0);
  Bmi m = started();
  EXPECT(chdir("../b") == 0 && rename("../a", "../gone") == 0);
  simulate(1);
  WORKS(&m, m.update(&m));
  WORKS(&m, EXPORTED(thalweg_save_state_file)(&m, "here.state"));
  EXPECT(access("here.state", R_OK) == 0);
}

static void wait_for(pid_t child) {
  int status;
  EXPECT(waitpid(child, &status, 0) == child && status == 0);
}

static void forking(void) {
  pid_t child = fork();
  Bmi m = started();
  if (child == 0) {
    _exit(m.update(&m));
  }
  wait_for(child);
  if ((child = fork()) == 0) {
    FAILS(&m, m.update(&m), "forked");
    _exit(m.finalize(&m));
  }
  wait_for(child);
  WORKS(&m, m.update(&m));
}

static void *simulate_often(void *rain_then_flow) {
  double *value = rain_then_flow, rain = *value;
  *value = simulate(rain);
  for (int run = 0; run < 5; run++) {
    EXPECT(simulate(rain) == *value);
  }
  return NULL;
}

/* They race to start Java, and the first has less stack than Java needs. */
static void threads(void) {
  double values[6];
  pthread_t workers[6];
  pthread_attr_t small;
  pthread_attr_init(&small);
  pthread_attr_setstacksize(&small, 160 << 10);
  for (int i = 0; i < 6; i++) {
    values[i] = 10 + i;
    EXPECT(pthread_create(&workers[i], i == 0 ? &small : NULL, simulate_often, &values[i]) == 0);
  }
  for (int i = 0; i < 6; i++) {
    pthread_join(workers[i], NULL);
    EXPECT(values[i] == simulate(10 + i) && (i == 0 || values[i] > values[i - 1]));
  }
}

__attribute__((noinline)) static double simulate_below_a_large_array(void) {
  volatile char array[32 << 20];
  for (size_t i = 0; i < sizeof array; i += 4096) {
    array[i] = 1;
  }
  return simulate(array[0]) * array[4096];
}

static void deep_stack(void) {
  double flow = simulate(1);
  EXPECT(simulate_below_a_large_array() == flow);
}

/* Prints the resident bytes after 500, 1,000 and 1,500 cycles. */
static void cycles(void) {
  for (int cycle = 1; cycle <= 1500; cycle++) {
    Bmi m = started();
    void *pointer;
    WORKS(&m, m.get_value_ptr(&m, FLOW, &pointer));
    FAILS(&m, m.get_value_ptr(&m, "", &pointer), "no variable");
    WORKS(&m, m.finalize(&m));
    if (cycle % 500 == 0) {
      long pages = 0;
      FILE *memory = fopen("/proc/self/statm", "r");
      EXPECT(fscanf(memory, "%*d %ld", &pages) == 1 && fclose(memory) == 0);
      printf("%ld\n", pages * sysconf(_SC_PAGESIZE));
    }
  }
}

static void no_start(void) {
  for (int attempt = 0; attempt < 2; attempt++) {
    Bmi m = blank();
    EXPECT(m.initialize(&m, config) == BMI_FAILURE);
    puts(last_error(&m));
  }
}

static void loud(void) {
  Bmi m = blank();
  EXPORTED(thalweg_print_errors)(&m, 1);
  FAILS(&m, m.initialize(&m, "absent.yml"), "does not exist");
  WORKS(&m, m.initialize(&m, config));
  FAILS(&m, m.set_value(&m, RAIN, &(double){-1}), "cannot be -1");
}

/* C keeps an input's values for itself, and must not when they are also read under another name. */
static void synonyms(void) {
  static const char REGISTERED[] = "atmosphere_water_precipitation__leq_volume_flux";
  Bmi m = started();
  for (double rain = 1; rain < 4; rain++) {
    WORKS(&m, m.set_value(&m, RAIN, &rain));
  }
  EXPECT(get(&m, REGISTERED) == 3);
  double *live;
  WORKS(&m, m.get_value_ptr(&m, RAIN, (void **)&live));
  for (int day = 0; day < 50; day++) {
    WORKS(&m, m.set_value(&m, RAIN, &(double){day}));
    EXPECT(get(&m, REGISTERED) == day);
    WORKS(&m, m.set_value(&m, REGISTERED, &(double){7}));
    EXPECT(*live == 7);
    WORKS(&m, m.update(&m));
  }
  EXPECT(get(&m, FLOW) == simulate(7));
  WORKS(&m, m.finalize(&m));
}

static void unfinalized(void) { started(); }

int main(int count, char **arguments) {
#define TRAP(name) {#name, name}
  static const struct {
    const char *name;
    void (*run)(void);
  } traps[] = {TRAP(layout),  TRAP(misuse),     TRAP(pointers), TRAP(out_of_memory),
               TRAP(signals), TRAP(locale),     TRAP(reopen),   TRAP(floating_point),
               TRAP(forking), TRAP(threads),    TRAP(cycles),   TRAP(change_directory),
               TRAP(no_start), TRAP(deep_stack), TRAP(unfinalized), TRAP(loud),
               TRAP(synonyms)};
  EXPECT(count >= 4);
  library_name = arguments[1];
  config = arguments[2];
  EXPECT((library = dlopen(library_name, RTLD_NOW | RTLD_LOCAL)) != NULL);
  for (int argument = 3; argument < count; argument++) {
    size_t i = 0;
    while (strcmp(traps[i].name, arguments[argument]) != 0) {
      EXPECT(++i < sizeof traps / sizeof *traps);
    }
    traps[i].run();
  }
  return 0;
}
