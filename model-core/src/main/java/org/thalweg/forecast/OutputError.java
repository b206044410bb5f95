package org.thalweg.forecast;

import java.util.Arrays;
import java.util.Map;
import org.thalweg.analysis.Sample;
import org.thalweg.numerics.Elementary;

/**
 * The error of one series that no store explains, such as a flood that the model brings too soon.
 * It is a state of each member, which a filter corrects along with the stores:
 *
 * <pre>
 *   error = a * last error + b * (flow - last flow) + c * (last correction of the flow) + noise
 * </pre>
 *
 * The coefficients are a least-squares fit to the gauge's record so far. The noise grows with the
 * flow and with its change, and its size follows the share of the observations that have missed the
 * 90 % band (Gibbs and Candes 2021, Adv. Neural Inf. Process. Syst. 34).
 */
final class OutputError {
  private static final int TERMS = 3;

  /** The time in which an error fades to 1 / e until the gauge has told better [d]. */
  private static final double USUAL_DAYS = 4;

  /** The noise for each unit by which the flow changes, over that for each unit of flow and day. */
  private static final double OF_CHANGE = 10;

  /** As how many observations the usual coefficients count. */
  private static final double PRIOR = 30;

  private static final double MISSES = 0.1;
  private static final double ADAPTATION = 0.1;
  private static final double MOST_SCALE = 10;

  /** For each member, its error and its flow without that, in the last row. */
  final double[][] states;

  /** The normal equations, row by row with their right-hand sides. */
  private final double[] sums = new double[TERMS * (TERMS + 1)];

  private final double[] count = {0};
  private final double[] scale = {1};

  /** The members' mean flow in the last row, before its error and its correction. */
  private final double[] uncorrected = {Double.NaN};

  private final double[] coefficients = new double[TERMS];
  private final double[] terms = new double[TERMS];
  private final Noise noise;
  private final double usual;
  private final double ofFlow;
  private final double ofChange;

  OutputError(String series, ForecastSettings settings, Rows rows) {
    states = new double[2][settings.members()];
    noise = Noise.of(settings.seed(), series);
    usual = StrictMath.exp(-rows.days() / USUAL_DAYS);
    coefficients[0] = usual;
    ofFlow = settings.get(Uncertainty.OUTPUT) * Math.sqrt(Math.min(rows.days(), 1));
    ofChange = settings.get(Uncertainty.OUTPUT) * OF_CHANGE;
  }

  /** Takes the members' flows in a row, and adds their errors to them. */
  void add(double[] flows, long time) {
    double mean = Sample.mean(flows);
    if (ofFlow == 0 || Double.isNaN(mean)) {
      return;
    }
    double[] errors = states[0];
    double[] last = states[1];
    if (Double.isNaN(uncorrected[0])) {
      System.arraycopy(flows, 0, last, 0, flows.length);
      uncorrected[0] = Sample.mean(last);
    }
    terms[0] = Sample.mean(errors);
    terms[1] = mean - Sample.mean(last);
    terms[2] = Sample.mean(last) - uncorrected[0];
    uncorrected[0] = mean;
    Noise now = noise.at(time);
    for (int member = 0; member < flows.length; member++) {
      double flow = flows[member];
      double change = flow - last[member];
      double spread = scale[0] * (ofFlow * Math.abs(flow) + ofChange * Math.abs(change));
      errors[member] =
          coefficients[0] * errors[member]
              + coefficients[1] * change
              + coefficients[2] * terms[2]
              + spread * now.normal(member / 2) * (1 - 2 * (member % 2));
      last[member] = flow;
      flows[member] = Math.max(Math.min(flow, 0), flow + errors[member]);
    }
  }

  /**
   * Learns from the observation of the last row, before a filter has used it.
   *
   * @param forecast the flows with their errors
   * @param size of the flow, above 0, by which the row's weight falls
   */
  void learn(double observed, double[] forecast, double size) {
    if (ofFlow == 0) {
      return;
    }
    int below = 0;
    int above = 0;
    for (double value : forecast) {
      below += value <= observed ? 1 : 0;
      above += value >= observed ? 1 : 0;
    }
    boolean missed = Math.min(below, above) <= MISSES / 2 * (forecast.length - 1);
    // Even the whole range of a few members is missed more often than that.
    double allowed = Math.max(MISSES, 2.0 / (forecast.length + 1));
    double adapted = scale[0] * Elementary.exp(ADAPTATION * ((missed ? 1 : 0) - allowed));
    scale[0] = Math.max(1 / MOST_SCALE, Math.min(MOST_SCALE, adapted));
    for (int i = 0; i < TERMS; i++) {
      for (int j = 0; j <= TERMS; j++) {
        sums[i * (TERMS + 1) + j] +=
            terms[i] * (j < TERMS ? terms[j] : observed - uncorrected[0]) / Math.sqrt(size);
      }
    }
    count[0]++;
    fit();
  }

  /**
   * Takes a few sweeps of Gauss and Seidel from the last fit, within bounds that keep it stable.
   */
  private void fit() {
    double trace = 0;
    for (int i = 0; i < TERMS; i++) {
      trace += sums[i * (TERMS + 2)];
    }
    double ridge = PRIOR * trace / (TERMS * count[0]);
    for (int sweep = 0; ridge > 0 && sweep < 2 * TERMS; sweep++) {
      int i = sweep % TERMS;
      double rest = sums[i * (TERMS + 1) + TERMS] + (i == 0 ? ridge * usual : 0);
      for (int j = 0; j < TERMS; j++) {
        rest -= j == i ? 0 : sums[i * (TERMS + 1) + j] * coefficients[j];
      }
      double best = rest / (sums[i * (TERMS + 2)] + ridge);
      coefficients[i] = Math.max(i == 0 ? 0 : -1, Math.min(1, best));
    }
  }

  /** Takes on what another has learnt, and its members' states, as a cohort does. */
  void copy(OutputError from, int[] ancestors) {
    for (int i = 0; i < states.length; i++) {
      double[] theirs = from.states[i];
      Arrays.setAll(states[i], member -> theirs[ancestors[member]]);
    }
    System.arraycopy(from.coefficients, 0, coefficients, 0, TERMS);
    scale[0] = from.scale[0];
    uncorrected[0] = from.uncorrected[0];
  }

  /** Adds the arrays that a saved ensemble holds. */
  void remember(String prefix, Map<String, double[]> memory) {
    memory.put(prefix + "errors", states[0]);
    memory.put(prefix + "flows", states[1]);
    memory.put(prefix + "mean", uncorrected);
    memory.put(prefix + "sums", sums);
    memory.put(prefix + "count", count);
    memory.put(prefix + "coefficients", coefficients);
    memory.put(prefix + "scale", scale);
  }
}
