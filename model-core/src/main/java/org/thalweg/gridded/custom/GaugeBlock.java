package org.thalweg.gridded.custom;

import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.thalweg.forcing.Source;
import org.thalweg.forcing.series.Series;
import org.thalweg.forcing.series.SeriesReader;
import org.thalweg.forcing.series.WeatherValues;
import org.thalweg.gridded.Rivers;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Clock;
import org.thalweg.model.Observed;
import org.thalweg.model.Period;
import org.thalweg.model.Problems;
import org.thalweg.model.Range;
import org.thalweg.routing.river.RiverNetwork;

/** The gauges on the routing level, with their observations and inflows. */
final class GaugeBlock {
  private final Draft draft;
  private final RiverNetwork network;

  /** The area that drains through each node [km2]. */
  private final double[] drained;

  private final Map<GaugeSite, Series> records = new HashMap<>();
  private final SeriesReader reader;
  private final List<Rivers.Inflow> inflows = new ArrayList<>();

  GaugeBlock(RiverNetwork network, Draft draft) {
    this.draft = draft;
    this.network = network;
    this.reader = new SeriesReader(draft.notices());
    this.drained = Arrays.stream(network.drainedAreas()).map(area -> area / 1e6).toArray();
    Problems problems = new Problems();
    for (GaugeSite station : draft.ground().stations()) {
      report(station, node(station));
      station
          .entry()
          .get("observed")
          .optional()
          .ifPresent(entry -> problems.check(() -> observe(station, entry)));
      station
          .entry()
          .get("inflow")
          .optional()
          .ifPresent(entry -> problems.check(() -> feed(station, entry)));
    }
    problems.throwIfAny();
  }

  /**
   * Returns the node that holds a gauge, as in mHM. But a river that only clips a routing cell can
   * bypass its node, so a gauge that may be snapped takes the next node down if that cures a
   * misfit.
   */
  private int node(GaugeSite station) {
    int own = network.nodes().cellOf(station.cellIn(draft.ground().cells()));
    int next = network.downstream()[own];
    boolean moves =
        station.movable()
            && next >= 0
            && misfit(station, own) > Math.max(GaugeSite.AREA_TOLERANCE, misfit(station, next));
    return moves ? next : own;
  }

  private double misfit(GaugeSite station, int node) {
    return Math.abs(drained[node] / station.snap().area() - 1);
  }

  private void report(GaugeSite station, int node) {
    double area = station.snap().area();
    draft
        .notices()
        .note(
            String.format(
                Locale.ROOT,
                "gauge %s was snapped by %.0f m, to a cell that drains %.1f km2",
                station.name(),
                station.snap().distance(),
                area));
    if (misfit(station, node) > GaugeSite.AREA_TOLERANCE) {
      draft
          .notices()
          .warn(
              String.format(
                  Locale.ROOT,
                  "gauge %s reports the discharge of its routing cell, which drains %.1f km2 and not %.1f;"
                      + " smaller routing cells would come closer",
                  station.name(),
                  drained[node],
                  area));
    }
  }

  private void observe(GaugeSite station, YamlNode entry) {
    Source source = Source.ofFlows(entry, draft.forcing(), List.of());
    if (hasWholeDays()) {
      records.put(
          station,
          FlowRecord.read(source, area(station), draft, reader).withoutNegatives(draft.notices()));
    } else {
      draft
          .notices()
          .note("observations are not read, because the run is no fixed number of whole days");
    }
  }

  private void feed(GaugeSite station, YamlNode entry) {
    Source source = Source.ofFlows(entry, draft.forcing(), List.of("replaces", "fill"));
    boolean replaces = source.own("replaces").map(flag -> flag.flag(false)).orElse(false);
    if (!hasWholeDays()) {
      throw entry.error(
          "an inflow needs a run of whole days", "start at midnight, and give an 'end'");
    }
    Clock clock = draft.clock();
    Period days =
        Period.of(
            new Clock(clock.start(), Clock.SECONDS_PER_DAY, clock.steps() / draft.stepsPerDay()));
    Series record = FlowRecord.read(source, area(station), draft, reader);
    double[] daily =
        WeatherValues.filled(record, days, source.fill(), draft.notices())
            .complete(days, source.fill());
    inflows.add(new Rivers.Inflow(node(station), daily, replaces));
  }

  /** Returns the area that a gauge is said to drain, or else that it does on the DEM [km2]. */
  private static double area(GaugeSite station) {
    return station.entry().get("area").number(Range.POSITIVE, station.snap().area());
  }

  private boolean hasWholeDays() {
    Clock clock = draft.clock();
    return !clock.isOpen()
        && clock.start().toLocalTime().equals(LocalTime.MIDNIGHT)
        && clock.steps() % draft.stepsPerDay() == 0;
  }

  List<Rivers.Inflow> inflows() {
    return List.copyOf(inflows);
  }

  /** Returns the number of observations in a day, if all records share one that fits the step. */
  int rowsPerDay() {
    int[] counts =
        records.values().stream()
            .mapToInt(
                record ->
                    Clock.SECONDS_PER_DAY % record.seconds() == 0
                        ? Clock.SECONDS_PER_DAY / record.seconds()
                        : 1)
            .distinct()
            .toArray();
    return counts.length == 1 && draft.stepsPerDay() % counts[0] == 0 ? counts[0] : 1;
  }

  /** Returns the gauges that are reported: all but those that only supply an inflow. */
  List<Rivers.Gauge> gauges() {
    return draft.ground().stations().stream()
        .filter(
            station ->
                !station.entry().get("inflow").isPresent()
                    || station.entry().get("observed").isPresent())
        .map(this::gauge)
        .toList();
  }

  private Rivers.Gauge gauge(GaugeSite station) {
    if (!records.containsKey(station)) {
      return new Rivers.Gauge(station.name(), node(station), Optional.empty());
    }
    Observed observed = observations(records.get(station));
    return new Rivers.Gauge(
        station.name(), node(station), Optional.of(observed.values()), observed.spans());
  }

  private Observed observations(Series record) {
    int rows = (draft.clock().steps() - draft.warmUpSteps()) / draft.stepsPerDay() * rowsPerDay();
    Clock results =
        new Clock(
            draft.clock().at(draft.warmUpSteps()), Clock.SECONDS_PER_DAY / rowsPerDay(), rows);
    Observed observed = record.observed(Period.of(results), draft.notices());
    if (Arrays.stream(observed.values()).allMatch(Double::isNaN)) {
      draft.notices().warn(record.file() + " has no complete observation in the run's period");
    }
    return observed;
  }
}
