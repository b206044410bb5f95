package org.thalweg.analysis;

import java.util.Arrays;
import java.util.List;

/**
 * The time [d] in which the slow flow of dry spells falls by a factor e over the whole record.
 *
 * @param longTerm from all steps of the spells
 * @param adopted from the spells' lowest steps, unless the long-term one is over twice as long
 */
record DeepTimescale(double adopted, double longTerm) {
  /** The timescale of a record that does not decline, in lengths of the record. */
  static final double WITHOUT_DECLINE = 10;

  static DeepTimescale fit(Hydrograph record, double[] slow, boolean[] dry, int shortest) {
    List<int[]> spells =
        Spell.find(slow.length - 1, t -> slow[t + 1] < slow[t] && dry[t], shortest).stream()
            .map(spell -> spell.steps().filter(t -> slow[t] > 0).toArray())
            .toList();
    double fallback = WITHOUT_DECLINE * record.days();
    int[] all = spells.stream().flatMapToInt(Arrays::stream).toArray();
    double longTerm = all.length < 5 ? fallback : decay(record, slow, all);
    int[] lowest =
        spells.stream()
            .filter(steps -> steps.length >= shortest)
            .mapToInt(steps -> steps[steps.length - 1])
            .toArray();
    if (lowest.length < 3) {
      return new DeepTimescale(longTerm, longTerm);
    }
    double ofLowest = decay(record, slow, lowest);
    boolean longer = longTerm < fallback && longTerm > 2 * ofLowest;
    return new DeepTimescale(longer ? longTerm : ofLowest, longTerm);
  }

  private static double decay(Hydrograph record, double[] slow, int[] steps) {
    double[] days = Arrays.stream(steps).mapToDouble(t -> t * record.stepDays()).toArray();
    double[] logs = Arrays.stream(steps).mapToDouble(t -> StrictMath.log(slow[t])).toArray();
    double slope = Line.fit(days, logs).slope();
    return slope < FastTimescales.FLAT ? -1 / slope : WITHOUT_DECLINE * record.days();
  }
}
