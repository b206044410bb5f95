package org.thalweg.flex;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.thalweg.model.Clock;
import org.thalweg.model.Parameter;
import org.thalweg.routing.arma.ArmaFit;
import org.thalweg.routing.arma.Reach;
import org.thalweg.routing.arma.Response;
import org.thalweg.routing.arma.UnitHydrograph;

/** Makes valid flex models of random structure, with random weather. */
final class RandomModels {
  static final int STEPS = 80;
  static final Clock CLOCK = new Clock(LocalDateTime.of(2000, 1, 1, 0, 0), 86_400, STEPS);

  private final Random random;

  RandomModels(long seed) {
    this.random = new Random(seed);
  }

  private double between(double lower, double upper) {
    return lower + (upper - lower) * random.nextDouble();
  }

  /** Half of the exponents are whole or halves, which take another path than the rest. */
  private double exponent(double lowest) {
    double value = between(lowest, 4);
    return random.nextBoolean() ? value : Math.ceil(2 * value) / 2;
  }

  private double[] series(DoubleSupplier value) {
    return DoubleStream.generate(value).limit(STEPS).toArray();
  }

  Map<String, double[]> weather() {
    Map<String, double[]> columns = new TreeMap<>();
    columns.put(
        "P", series(() -> random.nextBoolean() ? 0 : 80 * Math.pow(random.nextDouble(), 4)));
    columns.put("PET", series(() -> Math.max(between(-1, 7), 0)));
    columns.put("T", series(() -> between(-10, 15)));
    return columns;
  }

  private Element element(boolean daily) {
    return switch (random.nextInt(daily ? 11 : 10)) {
      case 0 -> Element.of(ElementType.LINEAR).with("k", between(0, 2)).with("S0", between(0, 20));
      case 1 -> Element.of(ElementType.POWER).with("k", between(0, 1)).with("alpha", exponent(0.6));
      case 2 ->
          Element.of(ElementType.UNSATURATED)
              .with("Smax", between(20, 300))
              .with("Ce", between(0.5, 1.5))
              .with("m", between(0.005, 0.5))
              .with("beta", exponent(0.6))
              .with("S0", between(0, 20));
      case 3 ->
          Element.of(ElementType.UPPER_ZONE)
              .with("Smax", between(20, 300))
              .with("m", between(0.005, 0.5))
              .with("beta", exponent(0.6))
              .with("S0", between(0, 10));
      case 4 ->
          Element.of(ElementType.SNOW)
              .with("t0", between(0, 2))
              .with("k", between(0, 5))
              .with("m", between(0.1, 5));
      case 5 ->
          Element.of(ElementType.PRODUCTION_STORE)
              .with("x1", between(30, 900))
              .with("alpha", 2)
              .with("beta", exponent(2))
              .with("ni", between(0.2, 0.6));
      case 6 ->
          Element.of(ElementType.ROUTING_STORE)
              .with("x2", between(-3, 3))
              .with("x3", between(20, 200))
              .with("gamma", 5)
              .with("omega", 3.5)
              .with("S0", between(0, 20));
      case 7 -> Element.of(ElementType.HALF_TRIANGULAR).with("lag", between(0.2, 9));
      case 8 -> Element.of(ElementType.UH2).with("x4", between(0.2, 5));
      case 9 -> Element.of(ElementType.SPLIT).with("Q", between(0, 0.7)).with("other", Value.REST);
      default -> Element.of(ElementType.CLASSIC_PRODUCTION).with("x1", between(30, 900));
    };
  }

  /** Returns a unit in which every flow is used exactly once. */
  Unit unit(boolean daily) {
    Unit unit = Unit.EMPTY;
    List<String> open = new ArrayList<>(List.of("P"));
    for (int i = 1 + random.nextInt(7); i > 0; i--) {
      Collections.shuffle(open, random);
      List<String> taken = open.subList(0, 1 + random.nextInt(open.size()));
      Element element = element(daily).from(taken.toArray(String[]::new));
      taken.clear();
      unit = unit.with("e" + i, element);
      open.add("e" + i);
      if (element.values.containsKey("other")) {
        open.add("e" + i + ".other");
      }
    }
    return unit.output("Q", open);
  }

  private Routing routing() {
    if (random.nextBoolean()) {
      return Routing.of(Element.of(ElementType.TRIANGULAR).with("lag", between(0.5, 6)));
    }
    UnitHydrograph wave = new UnitHydrograph.Cascade(between(1.5, 3), between(0.3, 1));
    Response fast = Response.given(between(1, 30), new double[] {0.5}, new double[] {0.25, 0.25});
    return Routing.of(new Reach(List.of(Response.fitted(0, wave, ArmaFit.DEFAULT), fast), 2));
  }

  FlexSetup setup() {
    FlexBuilder builder = new FlexBuilder(Forcing.of(CLOCK, weather()));
    int kindOfStep = random.nextInt(4);
    if (kindOfStep < 2) {
      builder.dt(kindOfStep == 0 ? Value.of(between(0.1, 2)) : new Value.Series("T", 0.03, 1));
    }
    builder.unit("a", unit(kindOfStep >= 2)).unit("b", unit(kindOfStep >= 2));
    int finder = random.nextInt(4);
    if (finder < 2) {
      builder.solver(Solver.DEFAULT.withRootFinder(finder == 0 ? "pegasus" : "newton"));
    }
    int nodes = 1 + random.nextInt(3);
    for (int i = 0; i < nodes; i++) {
      double share = random.nextDouble();
      Node node = Node.of(between(5, 500)).unit("a", share).unit("b", 1 - share);
      node = random.nextBoolean() ? node.internal(routing()) : node;
      node =
          i > 0 && random.nextInt(4) > 0
              ? node.to("n" + random.nextInt(i)).external(routing())
              : node;
      builder.node("n" + i, node);
    }
    return builder.build();
  }

  /** Returns the configured parameters with about half of them changed a little. */
  double[] perturbed(List<Parameter> parameters) {
    return parameters.stream()
        .mapToDouble(own -> own.value() * (random.nextBoolean() ? 1 : between(0.9, 1.1)))
        .toArray();
  }
}
