package org.thalweg.forecast;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.thalweg.Internal;
import org.thalweg.io.AtomicFile;
import org.thalweg.model.Balance;
import org.thalweg.model.Clock;
import org.thalweg.model.Column;
import org.thalweg.model.Fingerprint;
import org.thalweg.model.InputException;
import org.thalweg.model.Model;
import org.thalweg.model.Parameter;
import org.thalweg.model.RunContext;
import org.thalweg.model.Setup;
import org.thalweg.model.Spelling;
import org.thalweg.model.Timeline;
import org.thalweg.model.cohort.Cohort;
import org.thalweg.model.cohort.Driver;
import org.thalweg.numerics.Elementary;

/**
 * An ensemble of one set-up that takes in observations as it is stepped, and forecasts from where
 * it stands. Its step is a row of the set-up's results. For one thread at a time.
 *
 * <p>Its numbers follow from the set-up and the settings alone. Threads, saving and restoring, and
 * the forecasts that were made on the way change no bit.
 */
public final class Forecaster implements AutoCloseable {
  private static final int LONGEST_DAYS = 365;

  final Setup setup;
  final Rows rows;
  final List<Column> series;
  final ForecastSettings settings;
  final RunContext context;
  final Observers observers;

  /** The parameters around which those of the members lie. */
  final double[] central;

  private final List<Driver> drivers;
  private final double[][] parameters;
  private final Trajectories members;
  private final KalmanUpdate kalman;
  private final List<Autoregression> corrections = new ArrayList<>();

  /** A second ensemble that runs ahead, with its weather and its steps past the clock's end. */
  private Trajectories scouts;

  private Outlook scouted;
  private int scoutedBeyond;

  /**
   * Makes an ensemble at the start of the set-up's clock.
   *
   * @throws IllegalArgumentException if the settings do not fit the set-up
   */
  public Forecaster(Setup setup, ForecastSettings chosen, RunContext context) {
    this.setup = setup;
    this.settings = chosen.copy();
    this.context = context;
    this.rows = Rows.of(setup);
    this.series = Rows.series(setup);
    this.drivers = setup.drivers();
    this.central = settings.parameters.orElse(Parameter.values(setup.parameters()));
    Parameter.check(setup.parameters(), central);
    this.parameters = draw(setup.parameters());
    this.members = trajectories(Outlook.OBSERVED, 0);
    this.observers = new Observers(setup, settings, members, rows, context.notices());
    this.kalman = new KalmanUpdate(settings.members(), members.waters.values[0].length);
    series.forEach(unused -> corrections.add(new Autoregression(settings.members())));
  }

  /** Parameters under one key get the same factor, as they would the same value in a search. */
  private double[][] draw(List<Parameter> declared) {
    double[][] drawn = new double[settings.members()][];
    Arrays.setAll(drawn, member -> central.clone());
    settings.varied.forEach(
        (key, spread) -> {
          int[] positions = Parameter.matching(declared, key);
          if (positions.length == 0) {
            List<String> known = declared.stream().map(Parameter::name).toList();
            throw new IllegalArgumentException(
                "there is no parameter '" + key + "'; " + Spelling.advice(key, known));
          }
          Noise noise = Noise.of(settings.seed(), "parameter " + key);
          for (int member = 0; member < drawn.length; member++) {
            for (int at : positions) {
              Parameter own = declared.get(at);
              double value = central[at] * Elementary.exp(spread * noise.normal(member));
              drawn[member][at] =
                  Math.max(own.range().lower(), Math.min(own.range().upper(), value));
            }
          }
        });
    return drawn;
  }

  private Trajectories trajectories(Outlook outlook, int beyond) {
    Set<String> watched =
        settings.stores.stream()
            .flatMap(store -> store.variables().stream())
            .collect(Collectors.toSet());
    Cohort.Supply weather = new PerturbedWeather(drivers, outlook, rows, settings);
    Cohort cohort =
        setup.newCohort(new Cohort.Request(parameters, weather, beyond, watched, context));
    return new Trajectories(cohort, series, rows, settings);
  }

  public int members() {
    return settings.members();
  }

  /** Returns when the next row starts, which is the date of a forecast's first lead. */
  public LocalDateTime date() {
    return rows.date(members.row());
  }

  /** Returns the number of the next row, which is negative during the warm-up. */
  @Internal
  public int row() {
    return members.row();
  }

  @Internal
  public Setup setup() {
    return setup;
  }

  @Internal
  public List<Column> series() {
    return series;
  }

  @Internal
  public List<Driver> drivers() {
    return drivers;
  }

  /** Returns the rows from the next on, as a clock. */
  @Internal
  public Clock ahead(int leads) {
    return new Clock(date(), rows.seconds(), leads);
  }

  /** Returns how many observations this has assimilated since it was made. */
  public int assimilated() {
    return observers.used();
  }

  /** Returns how many it has rejected as wild. */
  public int rejected() {
    return observers.rejected();
  }

  @Internal
  public boolean hasObservations() {
    return observers.hasObservations();
  }

  /** Takes one row, and takes in the set-up's observations of it. */
  public void advance() {
    advance(Map.of());
  }

  /**
   * Takes one row, and takes in its observations.
   *
   * @param observed discharge by series, in place of the set-up's own; NaN for none
   * @throws IllegalArgumentException if the forcing has ended
   */
  public void advance(Map<String, Double> observed) {
    Map<Integer, Double> given = new HashMap<>();
    observed.forEach((name, value) -> given.put(Observers.position(series, name), value));
    predict();
    assimilate(given);
  }

  /** Takes the warm-up and all rows that start before a date, as far as the forcing goes. */
  public void advanceTo(LocalDateTime date) {
    for (int end = rows.before(date); members.row() < end; ) {
      advance();
    }
  }

  /** Takes a row without its observations. */
  void predict() {
    setup.clock().checkAdvance(members.cohort.step(), 1);
    members.advance();
  }

  /** Returns the row just {@linkplain #predict predicted}, as {@code [series][member]}. */
  double[][] predicted() {
    return output(members, 1);
  }

  private double[][] output(Trajectories from, int lead) {
    double[][] values = new double[series.size()][];
    Arrays.setAll(
        values,
        i ->
            settings.method() == Assimilation.AR
                ? corrections.get(i).corrected(from.discharge[i], lead)
                : from.discharge[i].clone());
    return values;
  }

  /** Takes in the observations of the row just {@linkplain #predict predicted}. */
  void assimilate(Map<Integer, Double> given) {
    int row = members.row() - 1;
    if (row < 0) {
      return;
    }
    List<Evidence> evidence = observers.collect(row, given);
    if (settings.method() == Assimilation.AR) {
      for (int i = 0; i < series.size(); i++) {
        corrections.get(i).take(observers.accepted[i], members.discharge[i]);
      }
    } else if (settings.method() == Assimilation.ENKF && !evidence.isEmpty()) {
      kalman.apply(evidence, members.water());
    } else if (settings.method() == Assimilation.PARTICLE && !evidence.isEmpty()) {
      double offset = Noise.of(settings.seed(), "resampling").uniform(rows.time(row));
      members.resample(ParticleUpdate.ancestors(evidence, offset));
    }
  }

  /**
   * Runs copies of the members so many rows ahead. The ensemble stays where it is.
   *
   * @throws IllegalArgumentException if the outlook has no weather for those rows
   */
  public Forecast forecast(int leads, Outlook outlook) {
    check(leads, outlook);
    List<LocalDateTime> dates = new ArrayList<>();
    while (dates.size() < leads) {
      dates.add(rows.date(members.row() + dates.size()));
    }
    return new Forecast(series, Timeline.of(dates), runAhead(1, leads, outlook));
  }

  /** Throws {@link IllegalArgumentException} unless such a forecast can be made now. */
  @Internal
  public void check(int leads, Outlook outlook) {
    boolean passesEnd = leads > rows.size() - members.row();
    String obstacle = "";
    if (leads < 1 || members.row() < 0) {
      obstacle = "a forecast needs at least one lead, and starts after the warm-up";
    } else if (passesEnd && outlook.equals(Outlook.OBSERVED)) {
      obstacle = "the observed weather ends with " + rows.dates().label(rows.size() - 1);
    } else if (passesEnd && !rows.isEven()) {
      obstacle = "the steps are of uneven length, so a forecast cannot pass the last of them";
    } else if (!outlook.equals(Outlook.OBSERVED) && leads * rows.days() > LONGEST_DAYS) {
      obstacle = "a forecast reaches at most " + LONGEST_DAYS + " days ahead";
    } else if (outlook.equals(Outlook.PAST_YEARS) && pastYears() == 0) {
      obstacle = "the forcing holds no whole year before " + date().toLocalDate();
    } else if (!outlook.members.isEmpty()
        && (!outlook.start.equals(date()) || leads > outlook.leads)) {
      obstacle = "the weather was read for " + outlook.leads + " leads from " + outlook.start;
    }
    if (!obstacle.isEmpty()) {
      throw new IllegalArgumentException(obstacle);
    }
  }

  /** Returns how many years {@link Outlook#PAST_YEARS} can draw on now. */
  @Internal
  public int pastYears() {
    long elapsed = (long) members.cohort.step() * setup.clock().stepSeconds();
    return Scenarios.yearsBefore(elapsed - elapsed % Clock.SECONDS_PER_DAY);
  }

  /**
   * Returns {@code [row][series][member]} for the coming rows, of which the first has that lead.
   */
  double[][][] runAhead(int firstLead, int count, Outlook outlook) {
    double[][][] values = new double[count][][];
    if (count == 0) {
      return values;
    }
    int beyond = Math.max(0, members.row() + count - rows.size()) * rows.steps();
    if (scouts == null || !outlook.equals(scouted) || beyond > scoutedBeyond) {
      dismissScouts();
      scouts = trajectories(outlook, beyond);
      scouted = outlook;
      scoutedBeyond = beyond;
    }
    scouts.follow(members);
    for (int i = 0; i < count; i++) {
      scouts.advance();
      values[i] = output(scouts, firstLead + i);
    }
    return values;
  }

  private void dismissScouts() {
    if (scouts != null) {
      scouts.close();
      scouts = null;
    }
  }

  /** Returns a member's values of a state, such as a store. Members count from 0. */
  public double[] state(String variable, int member) {
    List<double[]> found = new ArrayList<>();
    inspect(member, model -> found.add(model.variable(variable).values()));
    return found.get(0);
  }

  /** Returns a member's water balance, with what noise and filter added as {@code assimilation}. */
  public Balance balance(int member) {
    List<Balance> found = new ArrayList<>();
    inspect(member, model -> found.add(model.balance()));
    Balance own = found.get(0);
    List<Balance.Term> terms =
        own.terms().stream()
            .map(
                term ->
                    term.name().equals("set_by_coupler")
                        ? new Balance.Term("assimilation", term.kind(), term.amount())
                        : term)
            .toList();
    return new Balance(
        own.units(), own.initialStorage(), own.storage(), terms, own.largestLocalResidual());
  }

  /** Shows a member as a model, which must not be stepped or changed. */
  @Internal
  public void inspect(int member, Consumer<Model> reader) {
    members.settle();
    members.cohort.inspect(member, reader);
  }

  /** Writes the ensemble to a file, which replaces an earlier one only when it is whole. */
  public void save(Path file) throws IOException {
    try (AtomicFile target = new AtomicFile(file)) {
      writeTo(target.draft());
      target.commit();
    }
  }

  @Internal
  public void writeTo(Path draft) throws IOException {
    saved().write(draft, date());
  }

  /**
   * Goes on from a saved ensemble. Its set-up may have had another period and other forcing.
   *
   * @throws InputException if the file is damaged or does not fit; this is then of no further use
   */
  public void restore(Path file) {
    dismissScouts();
    saved().read(file);
  }

  private SavedEnsemble saved() {
    members.settle();
    Map<String, double[]> memory = new LinkedHashMap<>();
    members.remember(memory);
    observers.remember(memory);
    for (int i = 0; i < series.size(); i++) {
      memory.put("autoregression/" + series.get(i).name(), corrections.get(i).memory);
    }
    Fingerprint draws = new Fingerprint();
    Arrays.stream(parameters).forEach(draws::add);
    Map<String, Double> named = new LinkedHashMap<>();
    setup.parameters().forEach(own -> named.put(own.name(), central[named.size()]));
    return new SavedEnsemble(members.cohort, settings.members(), named, draws.finish(), memory);
  }

  /** Releases threads and files. */
  @Override
  public void close() {
    dismissScouts();
    members.close();
  }
}
