package org.thalweg.python;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.thalweg.checkpoint.Checkpoint;
import org.thalweg.flex.FlexSetup;
import org.thalweg.model.Clock;
import org.thalweg.model.Column;
import org.thalweg.model.Grid;
import org.thalweg.model.Model;
import org.thalweg.model.Precision;
import org.thalweg.model.Results;
import org.thalweg.model.RunContext;
import org.thalweg.model.Setup;
import org.thalweg.model.SimulationException;
import org.thalweg.model.Simulator;
import org.thalweg.model.Timeline;
import org.thalweg.model.Variable;
import org.thalweg.output.ResultTable;
import org.thalweg.output.Simulation;
import org.thalweg.output.Summary;
import org.thalweg.python.wire.Arguments;
import org.thalweg.python.wire.DatasetReply;
import org.thalweg.python.wire.SharedArray;

/** Runs a set-up for one parameter vector or for many, and keeps the lines of its results. */
final class Runs {
  private final Call call;
  private final Arguments given;
  private final RunContext context;
  private final List<String> wanted;
  private final Setup setup;
  private final ResultTable table;
  private final Precision precision;
  private final double[][] vectors;
  private final boolean ensemble;
  private final Checkpoint start;

  /** The lines that are wanted. The first is found once a state has been restored. */
  private int firstLine;

  private final int endLine;
  private final int stepsPerLine;
  private final int warmUpSteps;

  private final Map<String, Object> reply = new LinkedHashMap<>();
  private final Map<Integer, SharedArray> columns = new LinkedHashMap<>();
  private final Map<String, SharedArray> variables = new LinkedHashMap<>();

  private Runs(Call call) {
    this.call = call;
    this.given = call.arguments();
    this.context = call.context();
    this.vectors = call.loaded().vectors(given);
    this.wanted = wholeNames(call.loaded().setup(), given.texts("variables"));
    this.setup = reporting(call.loaded().setupFor(vectors), wanted);
    this.table = new ResultTable(setup.results());
    this.precision = precision(call);
    this.ensemble = given.child("parameters").flag("ensemble");
    this.start =
        given.has("state_file")
            ? Checkpoint.read(given.path("state_file"))
            : given.has("state")
                ? Checkpoint.fromBytes(given.get("state", byte[].class, "bytes"))
                : null;
    this.endLine = given.integer("lines", table.lines());
    this.stepsPerLine = stepsPerLine(setup.clock(), table.dates());
    this.warmUpSteps = setup.clock().steps() - table.lines() * stepsPerLine;
  }

  static Object run(Call call) throws IOException {
    Runs runs = new Runs(call);
    if (runs.ensemble) {
      runs.runMany();
    } else {
      runs.runOne();
    }
    return runs.reply;
  }

  /** Reads the argument {@code precision}. */
  static Precision precision(Call call) {
    String word = call.arguments().optionalText("precision").orElse("double");
    Precision wanted =
        Arrays.stream(Precision.values())
            .filter(own -> own.word().equals(word))
            .findAny()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "the precision is 'double' or 'single', not '" + word + "'"));
    return call.loaded().project().precision(wanted, call.notices());
  }

  /** Returns the variables that are meant: each by its name, or else all that end in that. */
  private static List<String> wholeNames(Setup setup, List<String> keys) {
    Set<String> known = keys.isEmpty() ? Set.of() : Descriptions.offered(setup).keySet();
    Set<String> names = new LinkedHashSet<>();
    for (String key : keys) {
      List<String> found =
          known.contains(key)
              ? List.of(key)
              : known.stream().filter(name -> name.endsWith("." + key)).toList();
      if (found.isEmpty()) {
        throw Loaded.unknown("variable", key, known);
      }
      names.addAll(found);
    }
    return List.copyOf(names);
  }

  /** A flex model's kernels keep only the fluxes that are asked for. */
  private static Setup reporting(Setup setup, List<String> names) {
    return setup instanceof FlexSetup flex && !names.isEmpty()
        ? flex.reporting(names.stream().filter(flex.reportable()::containsKey).toList())
        : setup;
  }

  /** The lines are the last steps of the clock, or the last days of one with shorter steps. */
  private static int stepsPerLine(Clock clock, Timeline lines) {
    if (lines.size() == 0) {
      return 1;
    }
    long seconds = Duration.between(lines.at(0), clock.at(clock.steps())).toSeconds();
    long steps = Math.round(seconds / (double) lines.size() / clock.stepSeconds());
    return (int) Math.max(1, Math.min(steps, clock.steps() / lines.size()));
  }

  private void runOne() throws IOException {
    if (setup instanceof FlexSetup flex
        && start == null
        && wanted.isEmpty()
        && precision == Precision.DOUBLE
        && !given.flag("save")
        && !given.has("save_file")) {
      call.loaded().spares().lend(flex, vectors[0], call.notices(), this::runWhole);
      return;
    }
    try (Model model = newModel(vectors[0], context)) {
      runWhole(model);
      if (given.has("save_file")) {
        Checkpoint.of(model).write(given.path("save_file"));
      } else if (given.flag("save")) {
        reply.put("state", Checkpoint.of(model).toBytes());
      }
    }
  }

  private void runWhole(Model model) {
    prepare(model);
    Results results = advance(model, 0, fraction -> call.progress("Running", fraction));
    for (int column = 0; column < results.layout().columns().size(); column++) {
      if (results.layout().columns().get(column).kind() == Column.Kind.PRECIPITATION) {
        SharedArray rain = allocate(Grid.SCALAR);
        keep(0, results.series(column), rain);
        reply.put("precipitation", rain);
        reply.put("precipitation_units", results.layout().columns().get(column).units());
      }
    }
    reply.put("balance", Summary.entries(model.balance()));
  }

  private void runMany() {
    Members members = new Members(call, vectors.length);
    if (start == null && wanted.isEmpty()) {
      prepare(null);
      members.onEachThread(this::onLanes);
    } else {
      try (Model model = newModel(call.loaded().start(given), RunContext.serial())) {
        prepare(model);
      }
      members.onEachThread(unused -> members.inBlocks(1, (member, end) -> alone(member, members)));
    }
    reply.put("failures", members.failures());
  }

  private void onLanes(Members members) {
    try (Simulator simulator = setup.newSimulator(precision)) {
      simulator.expect(vectors.length);
      simulator.stopAfter(endLine * setup.results().rowsPerLine());
      members.inBlocks(
          simulator.lanes(),
          (from, to) ->
              simulator.run(
                  Arrays.stream(vectors, from, to).map(this::own).toArray(double[][]::new),
                  new Simulator.Listener() {
                    @Override
                    public void finished(int member, Results results) {
                      keep(from + member, results);
                    }

                    @Override
                    public void failed(int member, String reason) {
                      members.fail(from + member, reason);
                    }
                  }));
    }
  }

  /** Lanes have neither variables nor saved states, so such members are models of their own. */
  private void alone(int member, Members members) {
    try (Model model = newModel(vectors[member], new RunContext(1, call.notices()))) {
      advance(model, member, fraction -> members.check());
    } catch (IllegalArgumentException | SimulationException failure) {
      members.fail(member, failure.getMessage());
    }
  }

  private double[] own(double[] vector) {
    return Arrays.copyOf(vector, setup.parameters().size());
  }

  /** A state brings its own parameters, which hold unless the call has others. */
  private Model newModel(double[] vector, RunContext context) {
    Model model = setup.newModel(own(vector), context, precision);
    try {
      if (start != null) {
        start.restore(model);
        if (given.has("start") || given.child("parameters").has("values")) {
          model.setParameters(own(vector));
        }
      }
      return model;
    } catch (RuntimeException failure) {
      model.close();
      throw failure;
    }
  }

  /** Makes room for the results, and labels it. The model is null if no variable is wanted. */
  private void prepare(Model model) {
    firstLine = model == null ? 0 : Math.max(0, model.step() - warmUpSteps) / stepsPerLine;
    if (firstLine >= endLine && start != null) {
      throw new IllegalArgumentException(
          "the state is of "
              + start.date()
              + ", so no step is left to run; load a set-up whose period goes on");
    }
    DatasetReply dataset = new DatasetReply();
    Sampler.Axes axes = new Sampler.Axes(dataset);
    List<String> leading = ensemble ? List.of("member", "time") : List.of("time");
    List<String> left = new ArrayList<>(wanted);
    List<Column> all = setup.results().columns();
    for (int index = 0; index < all.size(); index++) {
      Column column = all.get(index);
      boolean usual =
          column.kind() == Column.Kind.DISCHARGE
              || (column.kind() == Column.Kind.OTHER && !ensemble);
      if (left.removeIf(column.name()::equals) || usual) {
        columns.put(index, allocate(Grid.SCALAR));
        dataset.variable(
            column.name(), Map.of("units", column.units()), columns.get(index), leading);
      }
    }
    for (String name : left) {
      Variable variable = model.variable(name);
      List<String> dimensions = new ArrayList<>(leading);
      dimensions.addAll(axes.of(variable.grid()));
      variables.put(name, allocate(variable.grid()));
      dataset.variable(
          name,
          Map.of("units", variable.units(), "long_name", variable.description()),
          variables.get(name),
          dimensions);
    }
    setup.geography().system().ifPresent(system -> dataset.attribute("crs", system));
    reply.put("dataset", dataset.parts());
    reply.put("first", firstLine);
  }

  private SharedArray allocate(Grid grid) {
    int lines = endLine - firstLine;
    LongStream leading = ensemble ? LongStream.of(vectors.length, lines) : LongStream.of(lines);
    return call.allocate(LongStream.concat(leading, Sampler.shape(grid)).toArray());
  }

  private Results advance(Model model, int member, DoubleConsumer progress) {
    Results results = new Results(setup.results());
    int end = warmUpSteps + endLine * stepsPerLine;
    if (variables.isEmpty()) {
      Simulation.advance(model, end, results, progress);
    } else {
      int begin = Math.max(model.step(), warmUpSteps);
      Simulation.advance(model, begin, results, part -> progress.accept(part * begin / end));
      Map<SharedArray, Sampler> samplers = new LinkedHashMap<>();
      variables.forEach((name, array) -> samplers.put(array, new Sampler(model.variable(name))));
      IntStream.range(firstLine, endLine)
          .forEach(
              line -> {
                sample(model, results, line, member, samplers);
                progress.accept(model.step() / (double) end);
              });
    }
    keep(member, results);
    return results;
  }

  private void sample(
      Model model, Results results, int line, int member, Map<SharedArray, Sampler> samplers) {
    while (model.step() < warmUpSteps + (line + 1) * stepsPerLine) {
      samplers.values().forEach(sampler -> sampler.read(true));
      model.advance(1, results);
      samplers.values().forEach(sampler -> sampler.read(false));
    }
    long record = (long) member * (endLine - firstLine) + line - firstLine;
    samplers.forEach(
        (array, sampler) -> {
          double[] mean = sampler.drain();
          array.put(record * mean.length, mean);
        });
  }

  private void keep(int member, Results results) {
    columns.forEach((column, array) -> keep(member, results.series(column), array));
  }

  private void keep(int member, double[] rows, SharedArray array) {
    int lines = endLine - firstLine;
    double[] series = setup.results().rowsPerLine() == 1 ? rows : table.perLine(rows);
    array.put((long) member * lines, series, firstLine, lines);
  }
}
