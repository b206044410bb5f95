/* Takes packs of up to VECTORS vectors of lanes through a block of steps. The generated macros say what a
 * pack does. Arena.java lays out the job: its offsets count doubles from the job's own address. */

typedef struct { int32_t offset, per_run, per_lane; } input;
typedef struct { int32_t offset, groups, starts, weights, sums; } output;
typedef struct { int32_t weights, due, length; } lag;
typedef struct { int32_t lanes, stride, runs, steps, repeats, rows; } header;

enum { STEPS_AT_ONCE = 8 };

/* The registers of one vector. Helpers get a field of the first frame, and step from there. */
typedef struct { SHARED_REGISTERS } frame;

#if BACKWARDS
#define EACH                                                           \
  places = PLACES;                                                     \
  _Pragma("GCC unroll 1") for (frame *f = pack; f < pack + vectors; f++, places += TAPED)
#else
#define EACH _Pragma("GCC unroll 1") for (frame *f = pack; f < pack + vectors; f++)
#endif
#define EACH_INDEX _Pragma("GCC unroll 1") for (long v = 0; v < vectors; v++)
#define AT(field) (*(__typeof__(field))((char *)(field) + v * sizeof(frame)))
#define RARELY(test) __builtin_expect(test, 0)
#define SOME(r) some(&pack->r, vectors)
#define LOAD_ROW(row, r) load(&pack->r, memory + job.rows + (row) * stride + lane, vectors)
#define STORE_ROW(row, r) store(&pack->r, memory + job.rows + (row) * stride + lane, vectors)
#define INPUT(k, r) read_input(&pack->r, &inputs[k], memory, run, lane, vectors)
#define OUTPUT(k, r) store(&pack->r, memory + outputs[k].offset + step * stride + lane, vectors)
#define SEED(k, r) load(&pack->r, memory + seeds[k].offset + step * stride + lane, vectors)
/* The tape has each pack's steps in turn, and in a step each vector's values. */
#define PLACES ((vec *)(tape + (lane * job.steps + step * vectors * WIDTH) * TAPED))
#define NOTE(k, r) EACH_INDEX PLACES[v * TAPED + (k)] = pack[v].r
#define RECALLED(k) places[k]
#define DUE(k, r) load(&pack->r, memory + lags[k].due + lane, vectors)
#define FEED(k, r) feed(&pack->r, &lags[k], memory + lane, stride, vectors)
#define APART static __attribute__((noinline, unused))

APART void load(vec *into, const double *from, long vectors) {
  EACH_INDEX AT(into) = LOAD(from + v * WIDTH);
}

APART void store(const vec *from, double *into, long vectors) {
  EACH_INDEX STORE(into + v * WIDTH, AT(from));
}

INLINE int some(const mask *masks, long vectors) {
  EACH_INDEX if (any(AT(masks))) return 1;
  return 0;
}

APART void read_input(vec *into, const input *from, const double *memory, long run, long lane,
                      long vectors) {
  const double *values = memory + from->offset + run * from->per_run;
  if (from->per_lane) {
    EACH_INDEX AT(into) = LOAD(values + lane + v * WIDTH);
  } else {
    EACH_INDEX AT(into) = all((real)*values);
  }
}

APART void feed(const vec *inflow, const lag *own, double *memory, long stride, long vectors) {
  const double *weight = memory + own->weights;
  double *due = memory + own->due;
  for (int j = own->length; j > 1; j--, due += stride) {
    weight += stride;
    EACH_INDEX {
      vec arriving = LOAD(weight + v * WIDTH) * AT(inflow);
      STORE(due + v * WIDTH, LOAD(due + stride + v * WIDTH) + arriving);
    }
  }
  EACH_INDEX STORE(due + v * WIDTH, all(0));
}

/* Several steps are summed at once, since the additions of one must wait for each other. Both
 * arrays have spare rows for that. */
static void sum_groups(const output *own, double *memory, long stride, long steps) {
  const int32_t *starts = (const int32_t *)(memory + own->starts);
  const double *weights = memory + own->weights;
  long groups = own->groups;
  for (long step = 0; step < steps; step += STEPS_AT_ONCE) {
    const double *values = memory + own->offset + step * stride;
    double *sums = memory + own->sums + step * groups;
    for (long group = 0; group < groups; group++) {
      double sum[STEPS_AT_ONCE] = {0};
      for (long lane = starts[group]; lane < starts[group + 1]; lane++) {
#pragma GCC unroll 8
        for (int k = 0; k < STEPS_AT_ONCE; k++) sum[k] += values[k * stride + lane] * weights[lane];
      }
#pragma GCC unroll 8
      for (int k = 0; k < STEPS_AT_ONCE; k++) sums[k * groups + group] = sum[k];
    }
  }
}

static void spread_groups(const output *own, double *memory, long stride, long steps) {
  const int32_t *starts = (const int32_t *)(memory + own->starts);
  const double *weights = memory + own->weights;
  long groups = own->groups;
  for (long step = 0; step < steps; step++) {
    double *values = memory + own->offset + step * stride;
    const double *sums = memory + own->sums + step * groups;
    for (long group = 0; group < groups; group++) {
      const double sum = sums[group];
      for (long lane = starts[group]; lane < starts[group + 1]; lane++) {
        values[lane] = sum * weights[lane];
      }
    }
    for (long lane = starts[groups]; lane < stride; lane++) values[lane] = 0;
  }
}

__attribute__((visibility("default"))) void thalweg_kernel(double *memory,
                                                           double *tape __attribute__((unused))) {
  const header job = *(const header *)memory;
  const input *inputs = (const input *)((const header *)memory + 1);
  const output *outputs = (const output *)(inputs + INPUTS);
  const output *seeds = outputs + OUTPUTS;
  const lag *lags __attribute__((unused)) = (const lag *)(seeds + SEEDS);
  const int32_t *repeats = (const int32_t *)(memory + job.repeats);
  const long stride = job.stride;
  frame pack[VECTORS];
  for (int k = 0; k < SEEDS; k++) {
    if (seeds[k].groups) spread_groups(&seeds[k], memory, stride, job.steps);
  }
  /* Packs are of nearly equal size, since a small one would mostly wait. */
  long left = job.lanes / WIDTH;
  for (long packs = (left + VECTORS - 1) / VECTORS; packs > 0; packs--) {
    const long lane = job.lanes - left * WIDTH;
    const long vectors = (left + packs - 1) / packs;
    if (vectors < 1 || vectors > VECTORS) __builtin_unreachable();
    left -= vectors;
    long step = BACKWARDS ? job.steps - 1 : 0;
    const vec *places __attribute__((unused));
    START_LANES
#if BACKWARDS
    for (long run = job.runs - 1; run >= 0; run--) {
      START_RUN
      long end = step - repeats[run];
      do {
        STEP
      } while (--step > end);
    }
#else
    for (long run = 0; run < job.runs; run++) {
      START_RUN
      long end = step + repeats[run];
      do {
        STEP
      } while (++step < end);
    }
#endif
    END_LANES
  }
  for (int k = 0; k < OUTPUTS; k++) {
    if (outputs[k].groups) sum_groups(&outputs[k], memory, stride, job.steps);
  }
}
