package org.thalweg.gridded.cell;

import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.thalweg.equations.Evaluator;
import org.thalweg.equations.Expr;
import org.thalweg.equations.Program;
import org.thalweg.equations.code.Reversal;
import org.thalweg.equations.machine.Cotangents;
import org.thalweg.equations.machine.Kernel;
import org.thalweg.model.Parameter;
import org.thalweg.model.Precision;
import org.thalweg.model.Weather;
import org.thalweg.structure.Boundary;
import org.thalweg.structure.Instance;
import org.thalweg.structure.Library;
import org.thalweg.structure.Surroundings;

/**
 * The structure {@code mhm} with a choice of options, as a program whose unit of time is the step.
 * Immutable once it is made, and shared by all tiles.
 */
final class CellProgram implements Surroundings {
  /** A value that the calendar selects from a field. */
  record Pick(CellField field, int horizon, boolean ofComingStep) {
    /** What changes between blocks is an input, so that nothing must be derived again. */
    boolean changesOften() {
      // With that for the aspect too, both corrections of PET share a kernel.
      return ofComingStep || field.axes().hasLeaves() || field == CellField.ASPECT_PET_FACTOR;
    }
  }

  private static final Map<String, CellField> FIELDS =
      Map.ofEntries(
          Map.entry("sealed_share", CellField.SEALED_SHARE),
          Map.entry("sealed_capacity", CellField.SEALED_CAPACITY),
          Map.entry("capacity", CellField.CANOPY_CAPACITY),
          Map.entry("threshold", CellField.MELT_TEMPERATURE),
          Map.entry("dry_factor", CellField.DRY_MELT_FACTOR),
          Map.entry("largest_factor", CellField.LARGEST_MELT_FACTOR),
          Map.entry("rain_factor", CellField.RAIN_MELT_FACTOR),
          Map.entry("saturation", CellField.SATURATION),
          Map.entry("field_capacity", CellField.FIELD_CAPACITY),
          Map.entry("wilting_point", CellField.WILTING_POINT),
          Map.entry("exponent", CellField.DRAINAGE_EXPONENT),
          Map.entry("roots", CellField.ROOT_SHARE),
          Map.entry("jarvis", CellField.JARVIS_THRESHOLD),
          Map.entry("fast_threshold", CellField.FAST_FLOW_THRESHOLD),
          Map.entry("fast_time", CellField.FAST_FLOW_TIME),
          Map.entry("slow_time", CellField.SLOW_FLOW_TIME),
          Map.entry("alpha", CellField.SLOW_FLOW_EXPONENT),
          Map.entry("percolation_time", CellField.PERCOLATION_TIME),
          Map.entry("karst_factor", CellField.KARST_FACTOR),
          Map.entry("baseflow_time", CellField.BASEFLOW_TIME),
          Map.entry("latitude", CellField.LATITUDE),
          Map.entry("air_resistance", CellField.AERODYNAMIC_RESISTANCE),
          Map.entry("surface_resistance", CellField.SURFACE_RESISTANCE));

  /** The library's names for the drivers of PET. */
  private static final Map<Weather, String> DRIVERS =
      Map.of(
          Weather.MEAN_TEMPERATURE, "T",
          Weather.MINIMUM_TEMPERATURE, "Tmin",
          Weather.MAXIMUM_TEMPERATURE, "Tmax",
          Weather.NET_RADIATION, "Rn",
          Weather.VAPOUR_PRESSURE, "vapour_pressure",
          Weather.WIND_SPEED, "wind");

  private static final String SOIL = "open.soil";

  /** The structure's Jarvis threshold that stands for Feddes' stress. */
  static final double NO_JARVIS = -1;

  final Program program = new Program();
  final Map<Pick, Expr> picks = new LinkedHashMap<>();

  /** The inputs, in the order of {@link MhmCellType#inputs}. */
  final List<Expr> weather;

  final Expr dayOfYear = program.input();
  final Expr panCoefficient = program.input();
  final Expr stepsPerDay = program.parameter();
  final Expr demandFactor;
  final Expr demand;
  final Instance cell;

  /** The totals of the balance, by term. */
  final Map<String, Expr> accounts = new LinkedHashMap<>();

  final CellVariables variables;
  final Kernel kernel;
  private final MhmCellType.Options options;
  private final Map<Expr, Computation> computations = new ConcurrentHashMap<>();

  private record Computation(Evaluator evaluator, List<Expr> leaves) {}

  CellProgram(MhmCellType type, Precision precision) {
    options = type.options();
    weather = type.inputs().stream().map(input -> program.input()).toList();
    demandFactor = demandFactor();
    demand = weather.get(2).times(demandFactor);
    cell = Library.structure("mhm").into(program, this, precision);
    program.output(cell.term(Boundary.RUNOFF));
    for (String term :
        List.of(
            Boundary.PRECIPITATION,
            Boundary.EVAPOTRANSPIRATION,
            Boundary.RUNOFF,
            "karst_exchange")) {
      accounts.put(term, program.total(cell.term(term)));
    }
    variables = new CellVariables(this, options.horizons());
    kernel = Kernel.of(program, precision);
  }

  /** Computes a formula of the rows and inputs, given their arrays. */
  double[] evaluate(Expr value, Function<Expr, double[]> arrays) {
    Computation known = computation(value);
    return known.evaluator.evaluate(known.leaves.stream().map(arrays).toArray(double[][]::new))[0];
  }

  /** Passes the cotangent of such a formula on to those arrays. */
  void pullBack(Expr value, Function<Expr, double[]> arrays, double[] cotangent, Cotangents into) {
    Computation known = computation(value);
    into.pullBack(
        known.evaluator, known.leaves.stream().map(arrays).toArray(double[][]::new), cotangent);
  }

  private Computation computation(Expr value) {
    return computations.computeIfAbsent(
        value,
        key -> new Computation(new Evaluator(List.of(key)), Evaluator.leavesOf(List.of(key))));
  }

  /** Returns what differentiates the runoff by all fields, and by some of the weather. */
  Reversal.Activity activity(BitSet wantedWeather) {
    BitSet rows = new BitSet();
    BitSet steady = new BitSet();
    picks.forEach(
        (pick, leaf) -> {
          if (pick.changesOften()) {
            steady.set(program.inputs().indexOf(leaf));
          } else {
            rows.set(program.rowOf(leaf));
          }
        });
    BitSet series = new BitSet();
    wantedWeather.stream()
        .forEach(input -> series.set(program.inputs().indexOf(weather.get(input))));
    return new Reversal.Activity(rows, series, steady, BitSet.valueOf(new long[] {1}), List.of());
  }

  /** Returns the path of a part of a soil horizon, which counts from 0. */
  static String soil(int horizon, String part) {
    return SOIL + (horizon + 1) + "." + part;
  }

  /**
   * If PET is an input, this corrects it. Otherwise this is the day's PET, and the input the step's
   * share of it.
   */
  private Expr demandFactor() {
    return switch (options.pet()) {
      case LEAF_CORRECTED -> field(CellField.LEAF_PET_FACTOR);
      case ASPECT_CORRECTED -> field(CellField.ASPECT_PET_FACTOR);
      case HARGREAVES_SAMANI ->
          formula(
              "hargreaves-samani",
              field(CellField.ASPECT_PET_FACTOR).times(field(CellField.HARGREAVES_COEFFICIENT)));
      case PRIESTLEY_TAYLOR ->
          formula("mhm-priestley-taylor", field(CellField.PRIESTLEY_TAYLOR_COEFFICIENT));
      case PENMAN_MONTEITH -> formula("mhm-penman-monteith", program.constant(1));
    };
  }

  private Expr formula(String process, Expr coefficient) {
    Map<String, Expr> drivers = new HashMap<>(Map.of(DAY_OF_YEAR, dayOfYear));
    List<Weather> kinds = options.pet().drivers();
    for (int i = 0; i < kinds.size(); i++) {
      drivers.put(DRIVERS.get(kinds.get(i)), weather.get(3 + i));
    }
    Surroundings daily =
        new Surroundings.Plain(
            own -> own.name().equals("coefficient") ? coefficient : parameter(own),
            drivers::get,
            dt(),
            dt());
    return Library.structure(process).into(program, daily, Precision.DOUBLE).result();
  }

  private Expr field(CellField field) {
    return pick(new Pick(field, 0, false));
  }

  Expr pick(Pick pick) {
    return picks.computeIfAbsent(
        pick, own -> own.changesOften() ? program.input() : program.parameter());
  }

  @Override
  public Expr parameter(Parameter declared) {
    String path = declared.name();
    int dot = path.lastIndexOf('.');
    if (path.equals("pan_coefficient")) {
      return panCoefficient;
    }
    CellField field = FIELDS.get(path.substring(dot + 1));
    boolean ofHorizon = field.axes() == CellField.Axes.HORIZON;
    return pick(
        new Pick(
            field,
            ofHorizon ? Integer.parseInt(path.substring(SOIL.length(), dot)) - 1 : 0,
            false));
  }

  @Override
  public Expr forcing(String name) {
    return name.equals("PET") ? demand : weather.get(name.equals("P") ? 0 : 1);
  }

  @Override
  public Expr dt() {
    return program.constant(1);
  }

  @Override
  public Expr day() {
    return stepsPerDay;
  }

  @Override
  public int copies(String flux, int declared) {
    return options.horizons();
  }
}
