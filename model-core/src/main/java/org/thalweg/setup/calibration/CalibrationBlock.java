package org.thalweg.setup.calibration;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.thalweg.calibration.Choices;
import org.thalweg.calibration.Method;
import org.thalweg.calibration.Objectives;
import org.thalweg.calibration.SearchSpace;
import org.thalweg.calibration.Settings;
import org.thalweg.calibration.Weighing;
import org.thalweg.calibration.criteria.MhmCriteria;
import org.thalweg.calibration.observed.DayRange;
import org.thalweg.calibration.observed.Gauge;
import org.thalweg.calibration.observed.Observations;
import org.thalweg.io.csv.ShortestDecimal;
import org.thalweg.io.yaml.YamlFile;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.Penalty;
import org.thalweg.model.Problems;
import org.thalweg.model.Range;
import org.thalweg.model.Spelling;

/** The {@code calibration} block of a Thalweg YAML. Without one, it changes nothing. */
public final class CalibrationBlock {
  private static final Map<String, String> METHOD_OF_OPTION =
      Map.of(
          "step",
          "dds",
          "temperature",
          "annealing",
          "complexes",
          "sce",
          "starts",
          "lbfgs",
          "rate",
          "adam");
  private static final Pattern RELATION = Pattern.compile("<=?|>=?");

  private final YamlNode block;

  public CalibrationBlock(Optional<YamlNode> root) {
    this.block = root.orElseGet(() -> YamlFile.parse(Path.of(""), "{}")).get("calibration");
    block.allowOnly(
        "method",
        "objective",
        "budget",
        "seed",
        "batch",
        "step",
        "temperature",
        "complexes",
        "starts",
        "rate",
        "penalty",
        "period",
        "validation",
        "identifiability",
        "gauges",
        "parameters",
        "order");
  }

  /** Returns the error for a refusal whose message may end in a semicolon and a remedy. */
  public static InputException blame(Path file, String place, IllegalArgumentException refusal) {
    String[] parts = refusal.getMessage().split("; ", 2);
    return new InputException(file, place, parts[0], parts.length > 1 ? parts[1] : "correct it");
  }

  public Choices choices() {
    return new Choices(
        block.get("method").optional().map(node -> node.oneOf(Method.NAMES)),
        block.get("objective").optional().map(CalibrationBlock::objective),
        block.get("budget").optional().map(node -> node.integer(1, Settings.MOST_EVALUATIONS)),
        block.get("seed").optional().map(node -> (long) node.integer(0, Integer.MAX_VALUE)),
        block.get("batch").optional().map(node -> node.integer(1, Settings.LARGEST_BATCH)),
        block.get("period").optional().map(CalibrationBlock::period),
        block.get("validation").optional().map(CalibrationBlock::period),
        block.get("identifiability").optional().map(node -> node.flag(true)),
        Optional.empty());
  }

  /** Returns the method of that name if the block has settings for it. */
  public Optional<Method> method(String name) {
    String own = block.get("method").text("dds");
    new TreeMap<>(METHOD_OF_OPTION)
        .forEach(
            (key, method) -> {
              if (block.get(key).isPresent() && !method.equals(own)) {
                throw block
                    .get(key)
                    .error("this key goes with 'method: " + method + "'", "remove it");
              }
            });
    return switch (name) {
      case "dds" ->
          block
              .get("step")
              .optional()
              .map(node -> Method.dds(node.number(new Range(Double.MIN_VALUE, 1))));
      case "annealing" ->
          block
              .get("temperature")
              .optional()
              .map(node -> Method.annealing(node.number(Range.POSITIVE)));
      case "sce" ->
          block
              .get("complexes")
              .optional()
              .map(node -> Method.sce(node.integer(1, Settings.LARGEST_BATCH), 0, 0));
      case "lbfgs" ->
          block
              .get("starts")
              .optional()
              .map(node -> Method.lbfgs(node.integer(1, Settings.MOST_EVALUATIONS)));
      case "adam" ->
          block
              .get("rate")
              .optional()
              .map(node -> Method.adam(node.number(new Range(Double.MIN_VALUE, 1))));
      default -> Optional.empty();
    };
  }

  /** Returns the weights from which a penalty's is chosen. */
  public List<Double> weights(BooleanSupplier hasPenalty) {
    YamlNode given = block.get("penalty");
    if (!given.isPresent()) {
      return Weighing.USUAL_WEIGHTS;
    }
    if (!hasPenalty.getAsBoolean()) {
      throw given.error(
          "this model has no values for each cell, and no network, that a penalty could hold",
          "remove the key");
    }
    if (given.oneOrMany().isEmpty()) {
      throw given.error(
          "there is no weight", "give one, or a list such as " + Weighing.USUAL_WEIGHTS);
    }
    return given.oneOrMany().stream().map(node -> node.number(Range.NON_NEGATIVE)).toList();
  }

  /** Returns the search space of a set-up without a penalty. */
  public SearchSpace space(List<Parameter> parameters, int own, Path config, Notices notices) {
    return space(parameters, own, Optional.empty(), config, notices);
  }

  /**
   * Returns the search space. If the block gives any range, the model's other parameters are fixed,
   * but for those of a penalty.
   *
   * @param own how many of the parameters, at the end, are the objective's
   */
  public SearchSpace space(
      List<Parameter> parameters,
      int own,
      Optional<Penalty> penalty,
      Path config,
      Notices notices) {
    Map<String, YamlNode> entries =
        block.get("parameters").optional().map(YamlNode::map).orElse(Map.of());
    SearchSpace.Builder space = SearchSpace.over(parameters);
    boolean ranged = entries.values().stream().anyMatch(node -> !node.isScalar());
    int[] penalised = penalty.map(Penalty::parameters).orElse(new int[0]);
    BitSet others = new BitSet();
    others.set(ranged ? parameters.size() - own : 0, parameters.size());
    Arrays.stream(penalised).forEach(others::clear);
    space.varyFree(others.stream().mapToObj(parameters::get).toList()).varyPenalised(penalised);
    if (!ranged && parameters.stream().limit(parameters.size() - own).noneMatch(Parameter::free)) {
      throw new InputException(
          config,
          block.isPresent() ? block.place() : "",
          "nothing says which parameters to calibrate",
          "flag some in mhm_parameter.nml, use an MNiShed params.yml, or give a Thalweg YAML a block like 'calibration: {parameters: {NAME: [LOWER, UPPER]}}'; 'thalweg describe' lists the names");
    }
    Problems problems = new Problems();
    // Shorter names reach more parameters, so they come first and longer ones refine them.
    entries.keySet().stream()
        .sorted(Comparator.comparingInt(String::length))
        .forEach(
            name ->
                problems.check(
                    () -> at(entries.get(name), () -> add(space, name, entries.get(name)))));
    block
        .get("order")
        .oneOrMany()
        .forEach(node -> problems.check(() -> at(node, () -> order(space, node))));
    problems.throwIfAny();
    SearchSpace built = block.isPresent() ? at(block, space::build) : space.build();
    noteMovedStarts(built, parameters, entries, notices);
    return built;
  }

  /** Keeps the gauges that the block names, or all if it names none. */
  public Observations select(Observations all) {
    List<String> known = all.gauges().stream().map(Gauge::name).toList();
    List<String> chosen =
        block.get("gauges").oneOrMany().stream().map(node -> node.oneOf(known)).toList();
    return chosen.isEmpty()
        ? all
        : all.withGauges(
            all.gauges().stream().filter(gauge -> chosen.contains(gauge.name())).toList());
  }

  /** Returns a name, or several with commas between them. */
  private static String objective(YamlNode node) {
    String names = String.join(",", node.oneOrMany().stream().map(YamlNode::text).toList());
    for (String term : names.split(",", -1)) {
      String name = names.contains(",") ? term.split("@", 2)[0].strip() : term;
      if (MhmCriteria.number(name).isEmpty() && Objectives.criterion(name).isEmpty()) {
        throw node.error(
            "there is no objective '" + name + "'", Spelling.advice(name, Objectives.names()));
      }
    }
    return names;
  }

  private static SearchSpace.Builder add(SearchSpace.Builder space, String name, YamlNode entry) {
    if (entry.isScalar()) {
      return space.fix(name, entry.number());
    }
    if (!entry.isMap()) {
      List<YamlNode> bounds = pair(entry, "[LOWER, UPPER]");
      return space.vary(name, bounds.get(0).number(), bounds.get(1).number());
    }
    entry.allowOnly("lower", "upper", "log", "start");
    double lower = entry.get("lower").number();
    double upper = entry.get("upper").number();
    if (entry.get("log").flag(false)) {
      space.varyLogarithmically(name, lower, upper);
    } else {
      space.vary(name, lower, upper);
    }
    return entry.get("start").isPresent()
        ? space.startAt(name, entry.get("start").number())
        : space;
  }

  private static SearchSpace.Builder order(SearchSpace.Builder space, YamlNode chain) {
    String[] names = RELATION.split(chain.text(), -1);
    List<String> relations =
        RELATION.matcher(chain.text()).results().map(found -> found.group()).toList();
    if (relations.isEmpty()) {
      throw chain.error(
          "'" + chain.text() + "' compares nothing", "write it like 'slow.k < fast.k'");
    }
    for (int i = 0; i < relations.size(); i++) {
      int smaller = relations.get(i).startsWith("<") ? 0 : 1;
      space.order(names[i + smaller].strip(), names[i + 1 - smaller].strip());
    }
    return space;
  }

  private static void noteMovedStarts(
      SearchSpace space,
      List<Parameter> parameters,
      Map<String, YamlNode> entries,
      Notices notices) {
    double[] vector = space.start();
    for (SearchSpace.Dimension dimension : space.dimensions()) {
      YamlNode entry = entries.get(dimension.name());
      double start = dimension.in(vector);
      boolean told = entry != null && entry.isMap() && entry.get("start").isPresent();
      if (!told && dimension.indices().stream().anyMatch(i -> parameters.get(i).value() != start)) {
        notices.note(
            "'"
                + dimension.name()
                + "' starts at "
                + ShortestDecimal.of(start)
                + ": its configured value is outside its range, or is not the same everywhere");
      }
    }
  }

  private static DayRange period(YamlNode node) {
    List<YamlNode> ends = pair(node, "[FIRST DAY, LAST DAY]");
    return at(node, () -> new DayRange(day(ends.get(0)), day(ends.get(1))));
  }

  private static LocalDate day(YamlNode node) {
    if (node.dateTime().toLocalTime().toSecondOfDay() != 0) {
      throw node.error("a period takes whole days", "remove the time of day");
    }
    return node.dateTime().toLocalDate();
  }

  private static List<YamlNode> pair(YamlNode node, String form) {
    if (!node.isList() || node.list().size() != 2) {
      throw node.error("two values are needed", "write " + form);
    }
    return node.list();
  }

  private static <T> T at(YamlNode node, Supplier<T> step) {
    try {
      return step.get();
    } catch (IllegalArgumentException e) {
      throw blame(node.file(), node.place(), e);
    }
  }
}
