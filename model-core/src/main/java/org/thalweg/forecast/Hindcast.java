package org.thalweg.forecast;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.thalweg.Internal;
import org.thalweg.analysis.Sample;
import org.thalweg.model.Column;
import org.thalweg.model.Model;
import org.thalweg.model.Notices;
import org.thalweg.model.Results;
import org.thalweg.model.Setup;

/**
 * Forecasts from every row of a past period, scored by lead. Each has the bits that {@link
 * Forecaster#forecast} gives on that day.
 */
public final class Hindcast {
  /**
   * One series at one lead.
   *
   * @param row of the set-up's results that is forecast
   * @param members the forecast
   * @param observed NaN if it is missing, as is a baseline that has no observation to start from
   */
  public record Entry(
      int row,
      String series,
      int lead,
      double[] members,
      double observed,
      double uncorrected,
      double persistence,
      double autoregressive) {}

  /** What is known of one series. */
  private static final class Track {
    String name;
    double[] observed;
    double[] simulated;
    double last = Double.NaN;
    final Autoregression errors = new Autoregression(1);
    final List<Verification> leads = new ArrayList<>();
  }

  private final Forecaster forecaster;
  private final Rows rows;
  private final int leads;
  private final List<Track> tracks = new ArrayList<>();
  private final Noise ties;
  private Outlook outlook = Outlook.OBSERVED;
  private int first;
  private int end;
  private Runnable onRow = () -> {};

  /** Prepares to step a new ensemble through all its rows, under the observed weather. */
  public Hindcast(Forecaster forecaster, int leads) {
    if (leads < 1 || leads > forecaster.rows.size()) {
      throw new IllegalArgumentException(
          "the leads must be 1 to " + forecaster.rows.size() + ", not " + leads);
    }
    this.forecaster = forecaster;
    this.rows = forecaster.rows;
    this.leads = leads;
    this.ties = Noise.of(forecaster.settings.seed(), "ties");
    this.end = rows.size();
  }

  /** Forecasts only the rows that start at or after one date, and before another. */
  public Hindcast period(LocalDateTime from, LocalDateTime until) {
    first = rows.before(from);
    end = rows.before(until);
    if (first >= end) {
      throw new IllegalArgumentException(
          "the period holds none of the results, which are of "
              + rows.dates().label(0)
              + " to "
              + rows.dates().label(rows.size() - 1));
    }
    return this;
  }

  /** Forecasts under {@link Outlook#OBSERVED} or, from the second year on, past years' weather. */
  public Hindcast under(Outlook weather) {
    if (!weather.members.isEmpty()) {
      throw new IllegalArgumentException("one ensemble of weather serves one forecast only");
    }
    outlook = weather;
    return this;
  }

  /** Adds what to do before each row, such as to show progress. */
  @Internal
  public Hindcast onRow(Runnable work) {
    onRow = work;
    return this;
  }

  /** Returns the first row that is to be forecast. */
  @Internal
  public int firstRow() {
    return first;
  }

  /** Returns the row after the last. */
  @Internal
  public int endRow() {
    return end;
  }

  /**
   * Runs, and returns the skill of each series that has observations, lead by lead.
   *
   * @param listener takes the forecasts in the order in which they are issued
   */
  public List<Skill> run(Consumer<Entry> listener) {
    boolean perfect = outlook.equals(Outlook.OBSERVED);
    simulate();
    ForecastSettings plain = forecaster.settings.unperturbed();
    try (Forecaster free =
        perfect ? null : new Forecaster(forecaster.setup, plain, forecaster.context)) {
      boolean issued = false;
      for (int row = forecaster.row(); row < end; row++) {
        onRow.run();
        boolean wanted = row >= 0 && row + leads > first && (perfect || forecaster.pastYears() > 0);
        int count = Math.min(leads, end - row);
        if (wanted && !perfect) {
          free.advanceTo(forecaster.date());
          forecaster.check(count, outlook);
          issue(
              row,
              forecaster.runAhead(1, count, outlook),
              free.runAhead(1, count, outlook),
              listener);
        }
        forecaster.predict();
        if (wanted && perfect) {
          // The first lead is the ensemble's own next row, so only the others need a copy.
          double[][][] values = new double[count][][];
          values[0] = forecaster.predicted();
          System.arraycopy(forecaster.runAhead(2, count - 1, outlook), 0, values, 1, count - 1);
          issue(row, values, null, listener);
        }
        forecaster.assimilate(Map.of());
        learn(row);
        issued |= wanted;
      }
      if (!issued) {
        throw new IllegalArgumentException(
            "the forcing holds no whole year before the period's end");
      }
    }
    List<Skill> skills = new ArrayList<>();
    for (Track track : tracks) {
      for (int lead = 1; lead <= leads; lead++) {
        skills.add(track.leads.get(lead - 1).skill(track.name, lead));
      }
    }
    return skills.stream().filter(skill -> skill.pairs() > 0).toList();
  }

  /** Runs the model as it is configured. */
  private void simulate() {
    Setup setup = forecaster.setup;
    Results results = new Results(setup.results());
    try (Model model = setup.newModel(forecaster.central, forecaster.context)) {
      model.advance(rows.firstStep(end), results);
    }
    tracks.clear();
    Notices notices = forecaster.context.notices();
    for (Column column : forecaster.series) {
      Track track = new Track();
      track.name = column.name();
      track.observed = Observers.ofSingleRows(column, notices);
      track.simulated = results.series(column.name());
      while (track.leads.size() < leads) {
        track.leads.add(new Verification(forecaster.settings.members()));
      }
      tracks.add(track);
    }
  }

  /** The baselines are spared what the ensemble has rejected. */
  private void learn(int row) {
    for (int i = 0; row >= 0 && i < tracks.size(); i++) {
      Track track = tracks.get(i);
      double value =
          forecaster.observers.isRejected(i) ? Double.NaN : Observers.at(track.observed, row);
      track.errors.take(value, new double[] {track.simulated[row]});
      track.last = Double.isNaN(value) ? track.last : value;
    }
  }

  /**
   * Scores and hands on the forecasts from a row.
   *
   * @param free the uncorrected model's under the same weather, or null if that is the observed
   */
  private void issue(int from, double[][][] values, double[][][] free, Consumer<Entry> listener) {
    for (int i = 0; i < tracks.size(); i++) {
      Track track = tracks.get(i);
      for (int ahead = Math.max(0, first - from); ahead < values.length; ahead++) {
        int row = from + ahead;
        double observed = Observers.at(track.observed, row);
        double[] members = values[ahead][i];
        double[] uncorrected = free == null ? new double[] {track.simulated[row]} : free[ahead][i];
        double[] corrected = track.errors.corrected(uncorrected, ahead + 1);
        listener.accept(
            new Entry(
                row,
                track.name,
                ahead + 1,
                members.clone(),
                observed,
                Sample.mean(uncorrected),
                track.last,
                Double.isNaN(track.last) ? Double.NaN : Sample.mean(corrected)));
        double[][] contenders = {members, uncorrected, {track.last}, corrected};
        track.leads.get(ahead).add(observed, contenders, ties.uniform(rows.time(row)));
      }
    }
  }
}
