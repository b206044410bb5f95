package org.thalweg.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A record split among linear reservoirs, as MNiShed's hydrograph separation does it. Timescales
 * are in days, and reservoirs run from the fastest to the deepest.
 */
public final class Separation {
  /** The most reservoirs that can be asked for. */
  public static final int MOST_RESERVOIRS = 10;

  /** How many times the first timescale a spectral one must be, to count as a second reservoir. */
  private static final double DISTINCT = 5;

  private final double recordDays;
  private final boolean deepGiven;
  private final int reservoirs;
  private final List<SpectralFit> fits;
  private final double[] spectral;
  private final double shallow;
  private final double soil;
  private final double[] fast;
  private final double[] slowFlow;
  private final DeepTimescale deep;

  private Separation(Builder options) {
    Hydrograph record = options.record;
    boolean[] dry = record.drySteps(options.dryBelow, options.antecedentSteps);
    int wanted = (options.reservoirs > 0 ? options.reservoirs : options.mostReservoirs) - 1;
    boolean search = options.fastTimescales.length == 0;
    fits = search ? fitSpectrum(record, wanted) : List.of();
    spectral = search ? choose(fits, options.reservoirs > 0).timescales() : new double[0];
    shallow = search ? FastTimescales.shallow(record, dry) : Double.NaN;
    soil = wanted >= 2 ? FastTimescales.soil(record, shallow) : Double.NaN;
    fast = search ? fastSet(shallow, spectral) : options.fastTimescales;
    slowFlow = filter(record, fast);
    deepGiven = options.deepTimescale > 0;
    deep =
        deepGiven
            ? new DeepTimescale(options.deepTimescale, options.deepTimescale)
            : DeepTimescale.fit(record, slowFlow, dry, options.shortestSpell);
    reservoirs = Math.max(options.reservoirs, fast.length + 1);
    recordDays = record.days();
  }

  /** Starts a separation with MNiShed's defaults. */
  public static Builder of(Hydrograph record) {
    return new Builder(record);
  }

  private static List<SpectralFit> fitSpectrum(Hydrograph record, int wanted) {
    Spectrum spectrum = Spectrum.of(record);
    if (spectrum.size() <= wanted + 1) {
      throw new IllegalArgumentException(
          "the record is too short, too steady or too dry for a spectrum that shows "
              + (wanted + 1)
              + " reservoirs");
    }
    return IntStream.rangeClosed(1, wanted)
        .mapToObj(count -> new SpectralFit(spectrum, count, record.days()))
        .toList();
  }

  private static SpectralFit choose(List<SpectralFit> fits, boolean orderGiven) {
    return orderGiven
        ? fits.get(fits.size() - 1)
        : fits.stream().min(Comparator.comparingDouble(SpectralFit::aic)).orElseThrow();
  }

  private static double[] fastSet(double shallow, double[] spectral) {
    double first = Double.isNaN(shallow) ? spectral[0] : shallow;
    boolean second = spectral.length > 1 && spectral[1] > DISTINCT * first;
    return second ? new double[] {first, spectral[1]} : new double[] {first};
  }

  /** Smooths the record once for each timescale, each filter starting on its own input. */
  private static double[] filter(Hydrograph record, double[] timescales) {
    double[] flow = record.filledDischarge();
    for (double timescale : timescales) {
      double memory = StrictMath.exp(-record.stepDays() / timescale);
      for (int t = 1; t < flow.length; t++) {
        flow[t] = memory * flow[t - 1] + (1 - memory) * flow[t];
      }
    }
    return flow;
  }

  /** Returns each reservoir's timescale; NaN for one that was asked for but does not show. */
  public double[] timescales() {
    double[] timescales = Arrays.copyOf(fast, reservoirs);
    Arrays.fill(timescales, fast.length, reservoirs, Double.NaN);
    timescales[reservoirs - 1] = deep.adopted();
    return timescales;
  }

  /** Returns the storages at the start. The deep reservoir is credited with all the first flow. */
  public double[] initialStorages() {
    double[] storages = new double[reservoirs];
    storages[reservoirs - 1] = slowFlow[0] * deep.adopted();
    return storages;
  }

  /** Returns the number of reservoirs that have a timescale. */
  public int fittedReservoirs() {
    return fast.length + 1;
  }

  /** Returns what the fast reservoirs' filters leave of the record, gaps filled with its mean. */
  public double[] slowFlow() {
    return slowFlow.clone();
  }

  /** Returns the deep timescale that all days of the dry spells give, not only their lowest. */
  public double longTermTimescale() {
    return deep.longTerm();
  }

  /** Returns the timescales of the chosen spectral fit; none if the fast ones were given. */
  public double[] spectralTimescales() {
    return spectral.clone();
  }

  /** Returns Akaike's criterion of the spectral fits with 1, 2, ... fast reservoirs. */
  public double[] aicScores() {
    return fits.stream().mapToDouble(SpectralFit::aic).toArray();
  }

  double soilTimescale() {
    return soil;
  }

  /** Returns the reasons to doubt the timescales. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (!fits.isEmpty() && Double.isNaN(shallow)) {
      warnings.add(
          "the dry recessions give no timescale between 2 and 200 days, so the fastest is taken"
              + " from the spectrum");
    }
    if (fittedReservoirs() < reservoirs) {
      warnings.add("the record shows " + fittedReservoirs() + " of " + reservoirs + " reservoirs");
    }
    if (!deepGiven && deep.adopted() == DeepTimescale.WITHOUT_DECLINE * recordDays) {
      warnings.add(
          "slow flow shows no decline over the record, so the deep timescale is merely ten times"
              + " its length; give one if you know it");
    } else if (!deepGiven && deep.adopted() > recordDays) {
      warnings.add("the deep timescale is longer than the record, and follows only its trend");
    }
    return List.copyOf(warnings);
  }

  /** The options of a separation. Each method throws {@link IllegalArgumentException} if unfit. */
  public static final class Builder {
    private final Hydrograph record;
    private int reservoirs;
    private int mostReservoirs = 4;
    private int shortestSpell = 10;
    private double dryBelow = 0.5;
    private int antecedentSteps = 3;
    private double deepTimescale;
    private double[] fastTimescales = {};

    private Builder(Hydrograph record) {
      this.record = record;
    }

    /** Sets the number of reservoirs, the deep one included. By default the spectrum decides. */
    public Builder reservoirs(int count) {
      reservoirs = reservoirCount(count);
      return this;
    }

    /** Sets the most reservoirs among which the spectrum decides; 4 by default. */
    public Builder mostReservoirs(int count) {
      mostReservoirs = reservoirCount(count);
      return this;
    }

    /** Sets the fewest steps of a dry spell that counts for the deep timescale; 10 by default. */
    public Builder shortestSpell(int steps) {
      require(steps >= 1, "a dry spell needs at least 1 step, not " + steps);
      shortestSpell = steps;
      return this;
    }

    /** Sets the precipitation [mm d-1] below which a step is dry; 0.5 by default. */
    public Builder dryBelow(double rate) {
      require(rate > 0, "the threshold of precipitation must be above 0, not " + rate);
      dryBelow = rate;
      return this;
    }

    /** Sets a, for which the a (a + 1) / 2 steps before a dry one must be dry too; 3 by default. */
    public Builder antecedentSteps(int steps) {
      require(steps >= 0, "the number of antecedent steps cannot be " + steps);
      antecedentSteps = steps;
      return this;
    }

    /** Gives the deep reservoir's timescale [d], in place of an estimate. */
    public Builder deepTimescale(double days) {
      deepTimescale = timescale(days);
      return this;
    }

    /** Gives all other timescales [d], in place of estimates. */
    public Builder fastTimescales(double... days) {
      reservoirCount(days.length + 1);
      fastTimescales = Arrays.stream(days).map(Builder::timescale).sorted().toArray();
      return this;
    }

    /** Separates the record, or throws {@link IllegalArgumentException} if it shows too little. */
    public Separation fit() {
      require(Metrics.present(record.discharge()).length > 0, "the record has no discharge");
      require(
          reservoirs == 0 || fastTimescales.length < reservoirs,
          fastTimescales.length
              + " fast timescales are too many for "
              + reservoirs
              + " reservoirs");
      return new Separation(this);
    }

    private static int reservoirCount(int count) {
      require(
          count >= 2 && count <= MOST_RESERVOIRS,
          "a separation takes 2 to " + MOST_RESERVOIRS + " reservoirs, not " + count);
      return count;
    }

    private static double timescale(double days) {
      require(days > 0 && Double.isFinite(days), "a timescale must be above 0 days, not " + days);
      return days;
    }

    private static void require(boolean condition, String otherwise) {
      if (!condition) {
        throw new IllegalArgumentException(otherwise);
      }
    }
  }
}
