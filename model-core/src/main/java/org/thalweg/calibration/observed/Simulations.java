package org.thalweg.calibration.observed;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.thalweg.model.Model;
import org.thalweg.model.Precision;
import org.thalweg.model.Results;
import org.thalweg.model.RunContext;
import org.thalweg.model.Setup;
import org.thalweg.model.SimulationException;
import org.thalweg.model.Simulator;
import org.thalweg.model.Totals;

/** Runs parameter vectors through every domain that is observed, on one thread. */
public final class Simulations implements AutoCloseable {
  private final Observations observations;
  private final Precision precision;
  private final Map<Integer, Simulator> simulators = new TreeMap<>();
  private final int[] griddedDomains;

  /** For each domain, the rows of its results that a run must fill. */
  private final int[] rows;

  private String lastFailure = "";

  /** Makes runs that give each gauge's whole stretch, gaps in its observations included. */
  public Simulations(Observations observations) {
    this(observations, gauge -> gauge.firstRow() + gauge.observed().length, Precision.DOUBLE);
  }

  /** Makes runs that end with the last observation. */
  public static Simulations forScoring(Observations observations, Precision precision) {
    return new Simulations(observations, Gauge::rowsScored, precision);
  }

  private Simulations(
      Observations observations, ToIntFunction<Gauge> rowsNeeded, Precision precision) {
    this.precision = precision;
    this.observations = observations;
    this.rows = observations.rowsNeeded(rowsNeeded);
    Set<Integer> gridded = new LinkedHashSet<>();
    observations.grids().forEach(grid -> gridded.add(grid.domain()));
    this.griddedDomains = gridded.stream().mapToInt(Integer::intValue).toArray();
    for (Gauge gauge : observations.gauges()) {
      if (!gridded.contains(gauge.domain())) {
        simulators.computeIfAbsent(
            gauge.domain(), i -> observations.domains().get(i).newSimulator(precision));
      }
    }
    simulators.forEach(
        (domain, simulator) -> {
          simulator.stopAfter(rows[domain]);
          simulator.fillOnly(
              observations.gauges().stream()
                  .filter(gauge -> gauge.domain() == domain)
                  .map(Gauge::column)
                  .collect(Collectors.toSet()));
        });
  }

  /** Announces that many runs. */
  public void expect(int runs) {
    simulators.values().forEach(simulator -> simulator.expect(runs));
  }

  public int lanes() {
    return simulators.values().stream().mapToInt(Simulator::lanes).max().orElse(1);
  }

  /**
   * Returns each vector's run, or nothing for one that failed or left an observed row without a
   * number.
   */
  public List<Optional<Simulated>> run(double[][] vectors) {
    int known = observations.domains().get(0).parameters().size();
    double[][] parameters = new double[vectors.length][];
    Simulated[] runs = new Simulated[vectors.length];
    for (int member = 0; member < runs.length; member++) {
      parameters[member] = Arrays.copyOf(vectors[member], known);
      runs[member] =
          new Simulated(
              vectors[member],
              new double[observations.gauges().size()][],
              new double[observations.grids().size()][][]);
    }
    boolean[] failed = new boolean[runs.length];
    simulators.forEach(
        (domain, simulator) -> simulator.run(parameters, new Collector(domain, runs, failed)));
    for (int domain : griddedDomains) {
      for (int member = 0; member < runs.length; member++) {
        runGridded(domain, parameters[member], member, new Collector(domain, runs, failed));
      }
    }
    return IntStream.range(0, runs.length)
        .mapToObj(i -> failed[i] ? Optional.<Simulated>empty() : Optional.of(runs[i]))
        .toList();
  }

  public String lastFailure() {
    return lastFailure;
  }

  @Override
  public void close() {
    simulators.values().forEach(Simulator::close);
  }

  private void runGridded(int domain, double[] parameters, int member, Collector collector) {
    Setup setup = observations.domains().get(domain);
    List<GriddedRecord> grids = observations.grids();
    int[] own =
        IntStream.range(0, grids.size()).filter(i -> grids.get(i).domain() == domain).toArray();
    Results results = new Results(setup.results());
    try (Model model = setup.newModel(parameters, RunContext.serial(), precision)) {
      double[][][] fields =
          gather(model, Arrays.stream(own).mapToObj(grids::get).toList(), results);
      model.advance(Math.max(0, Simulator.stepsFor(setup, rows[domain]) - model.step()), results);
      for (int i = 0; i < own.length; i++) {
        collector.runs[member].grids()[own[i]] = fields[i];
      }
    } catch (SimulationException | IllegalArgumentException e) {
      collector.failed(member, e.getMessage());
      return;
    }
    collector.finished(member, results);
  }

  /**
   * Runs a model through the observed intervals, stopping wherever an interval of some record ends.
   */
  private static double[][][] gather(Model model, List<GriddedRecord> grids, Results results) {
    int last = grids.stream().mapToInt(GriddedRecord::lastStep).max().orElseThrow();
    int[] stops =
        grids.stream()
            .flatMapToInt(grid -> Arrays.stream(grid.boundaries()))
            .filter(step -> step <= last)
            .distinct()
            .sorted()
            .toArray();
    model.advance(stops[0] - model.step(), results);
    Totals totals = model.sum(grids.stream().map(grid -> model.variable(grid.variable())).toList());
    double[][][] fields = new double[grids.size()][][];
    Arrays.setAll(
        fields, i -> new double[grids.get(i).dates().size()][grids.get(i).raster().size()]);
    for (int stop : stops) {
      model.advance(stop - model.step(), results);
      for (int i = 0; i < fields.length; i++) {
        drain(totals, i, grids.get(i), stop, fields[i]);
      }
    }

    return fields;
  }

  private static void drain(
      Totals totals, int index, GriddedRecord grid, int step, double[][] field) {
    int[] boundaries = grid.boundaries();
    for (int end = 0; end < boundaries.length && boundaries[end] <= step; end++) {
      if (boundaries[end] == step) {
        double[] sums = end == 0 ? new double[grid.raster().size()] : field[end - 1];
        totals.drain(index, sums);
        if (end > 0 && !grid.quantity().isFlux()) {
          int steps = Math.max(1, step - boundaries[end - 1]);
          Arrays.setAll(sums, cell -> sums[cell] / steps);
        }
      }
    }
  }

  /** Takes one domain's flows into the members' runs. */
  private final class Collector implements Simulator.Listener {
    private final int domain;
    private final Simulated[] runs;
    private final boolean[] failed;

    Collector(int domain, Simulated[] runs, boolean[] failed) {
      this.domain = domain;
      this.runs = runs;
      this.failed = failed;
    }

    @Override
    public void finished(int member, Results results) {
      for (int i = 0; i < observations.gauges().size(); i++) {
        Gauge gauge = observations.gauges().get(i);
        if (gauge.domain() == domain) {
          runs[member].flows()[i] = gauge.cut(results);
          gauge.breakdown(runs[member].flows()[i]).ifPresent(reason -> failed(member, reason));
        }
      }
    }

    @Override
    public void failed(int member, String reason) {
      failed[member] = true;
      lastFailure = reason;
    }
  }
}
