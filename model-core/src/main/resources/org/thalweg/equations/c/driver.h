/* Takes packs of VECTORS vectors of lanes through a block of steps. The generated macros say what a
 * pack does. Arena.java lays out the job: its offsets count doubles from the job's own address. */

typedef struct { int32_t offset, per_run, per_lane; } input;
typedef struct { int32_t offset, groups, starts, weights, sums; } output;
typedef struct { int32_t weights, due, length; } lag;
typedef struct { int32_t lanes, stride, runs, steps, repeats, rows; } header;

enum { PACK = VECTORS * WIDTH, STEPS_AT_ONCE = 8 };

#define ROW(row, v) (rows + (row) * stride + (v) * WIDTH)
#define INPUT(k, v) read_input(&inputs[k], memory, run, lane + (v) * WIDTH)
#define OUTPUT(k, v) (memory + outputs[k].offset + step * stride + lane + (v) * WIDTH)
#define DUE(k, v) LOAD(memory + lags[k].due + lane + (v) * WIDTH)
#define FEED(k, v, inflow) feed(&lags[k], memory + lane + (v) * WIDTH, stride, inflow)

INLINE vec read_input(const input *from, const double *memory, long run, long lane) {
  const double *values = memory + from->offset + run * from->per_run;
  return from->per_lane ? LOAD(values + lane) : all((real)*values);
}

INLINE void feed(const lag *own, double *memory, long stride, vec inflow) {
  const double *weight = memory + own->weights;
  double *due = memory + own->due;
  for (int j = own->length; j > 1; j--, due += stride) {
    weight += stride;
    STORE(due, LOAD(due + stride) + LOAD(weight) * inflow);
  }
  STORE(due, all(0));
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

__attribute__((visibility("default"))) void thalweg_kernel(double *memory) {
  const header job = *(const header *)memory;
  const input *inputs = (const input *)((const header *)memory + 1);
  const output *outputs = (const output *)(inputs + INPUTS);
  const lag *lags __attribute__((unused)) = (const lag *)(outputs + OUTPUTS);
  const int32_t *repeats = (const int32_t *)(memory + job.repeats);
  const long stride = job.stride;
  for (long lane = 0; lane < job.lanes; lane += PACK) {
    double *rows __attribute__((unused)) = memory + job.rows + lane;
    START_LANES
    long step = 0;
    for (long run = 0; run < job.runs; run++) {
      START_RUN
      long end = step + repeats[run];
      do {
        STEP
      } while (++step < end);
    }
    END_LANES
  }
  for (int k = 0; k < OUTPUTS; k++) {
    if (outputs[k].groups) sum_groups(&outputs[k], memory, stride, job.steps);
  }
}
