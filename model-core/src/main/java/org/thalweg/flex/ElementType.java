package org.thalweg.flex;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.thalweg.flex.process.ClassicProduction;
import org.thalweg.flex.process.ClassicRouting;
import org.thalweg.flex.process.CustomKinetics;
import org.thalweg.flex.process.Delay;
import org.thalweg.flex.process.Junctions;
import org.thalweg.flex.process.LinearKinetics;
import org.thalweg.flex.process.PowerKinetics;
import org.thalweg.flex.process.ProductionKinetics;
import org.thalweg.flex.process.RoutingKinetics;
import org.thalweg.flex.process.SnowKinetics;
import org.thalweg.flex.process.SoilKinetics;
import org.thalweg.flex.spi.Lag;
import org.thalweg.flex.spi.Reservoir;
import org.thalweg.model.Range;
import org.thalweg.routing.arma.Reach;

/** A kind of element: its inputs, parameters, outputs and equations. */
public final class ElementType {
  private static final Range ABOVE_ONE = new Range(1.000001, Double.MAX_VALUE);
  private static final Setting SMAX = Setting.depth("Smax", "capacity");
  private static final Setting SMOOTHING =
      Setting.number("m", "filling at which evaporation falls to about half")
          .within(Range.POSITIVE);
  private static final Setting BETA = Setting.number("beta", "exponent of runoff generation");
  private static final Setting X1 = Setting.depth("x1", "capacity of the production store");
  private static final Setting X3 = Setting.depth("x3", "capacity of the routing store");
  private static final Setting X4 =
      new Setting("x4", "1", "time base of the unit hydrographs [steps]", Range.POSITIVE);
  private static final Setting LAG = new Setting("lag", "1", "length [steps]", Range.POSITIVE);
  private static final List<Port> RAIN = List.of(Port.P);
  private static final List<Port> RAIN_AND_DEMAND = List.of(Port.P, Port.PET);
  private static final List<Port> FLOW = List.of(Port.Q);
  private static final List<Port> FLOW_AND_VAPOUR = List.of(Port.Q, Port.E);
  private static final List<Port> FLOW_AND_LOSS = List.of(Port.Q, new Port("F", Port.Meaning.LOSS));

  /** Q = k S. */
  public static final ElementType LINEAR =
      new ElementType(
          "linear",
          RAIN,
          FLOW,
          new Mechanism.Continuous(LinearKinetics::new),
          new Setting("k", "T-1", "rate constant", Range.NON_NEGATIVE));

  /** Q = k S^alpha. */
  public static final ElementType POWER =
      new ElementType(
          "power",
          RAIN,
          FLOW,
          new Mechanism.Continuous(PowerKinetics::new),
          Setting.number("k", "outflow at a storage of 1 mm"),
          Setting.number("alpha", "exponent of the outflow"));

  /** The soil of HBV and M4, with the parameters Smax, Ce, m and beta. */
  public static final ElementType UNSATURATED =
      new ElementType(
          "unsaturated",
          RAIN_AND_DEMAND,
          FLOW_AND_VAPOUR,
          new Mechanism.Continuous(SoilKinetics::unsaturated),
          SMAX,
          Setting.number("Ce", "factor on potential evapotranspiration"),
          SMOOTHING,
          BETA);

  /** The soil of HYMOD, with the parameters Smax, m and beta. */
  public static final ElementType UPPER_ZONE =
      new ElementType(
          "upper-zone",
          RAIN_AND_DEMAND,
          FLOW_AND_VAPOUR,
          new Mechanism.Continuous(SoilKinetics::upperZone),
          SMAX,
          SMOOTHING,
          BETA);

  /** A degree-day snowpack, with the parameters t0, k and m. */
  public static final ElementType SNOW =
      new ElementType(
          "snow",
          List.of(Port.P, Port.signal("T")),
          FLOW,
          new Mechanism.Continuous(SnowKinetics::new),
          new Setting("t0", "degC", "threshold between snow and rain", Range.FINITE),
          new Setting("k", "mm K-1 T-1", "melt factor", Range.NON_NEGATIVE),
          Setting.depth("m", "snow depth below which melt slows"));

  /** The production store of the continuous GR4J, with the parameters x1, alpha, beta and ni. */
  public static final ElementType PRODUCTION_STORE =
      new ElementType(
          "production-store",
          RAIN_AND_DEMAND,
          FLOW_AND_VAPOUR,
          new Mechanism.Continuous(ProductionKinetics::new),
          X1,
          Setting.number("alpha", "exponent of the wet share"),
          Setting.number("beta", "exponent of percolation").within(ABOVE_ONE),
          Setting.number("ni", "percolation coefficient"));

  /** The routing store of the continuous GR4J, with the parameters x2, x3, gamma and omega. */
  public static final ElementType ROUTING_STORE =
      new ElementType(
          "routing-store",
          RAIN,
          FLOW_AND_LOSS,
          new Mechanism.Continuous(RoutingKinetics::new),
          new Setting("x2", "mm T-1", "exchange; positive is a loss", Range.FINITE),
          X3,
          Setting.number("gamma", "exponent of the outflow").within(ABOVE_ONE),
          Setting.number("omega", "exponent of the exchange"));

  /** The interception and production store of the daily GR4J, with the parameter x1. */
  public static final ElementType CLASSIC_PRODUCTION =
      new ElementType(
          "classic-production",
          RAIN_AND_DEMAND,
          FLOW_AND_VAPOUR,
          new Mechanism.Daily(ClassicProduction::new),
          X1);

  /** The routing store and direct branch of the daily GR4J, with the parameters x2 and x3. */
  public static final ElementType CLASSIC_ROUTING =
      new ElementType(
          "classic-routing",
          List.of(Port.P, Port.water("Qd")),
          List.of(Port.Q, new Port("F", Port.Meaning.GAIN)),
          new Mechanism.Daily(ClassicRouting::new),
          new Setting("x2", "mm T-1", "exchange; positive is a gain", Range.FINITE),
          X3);

  /** Takes min(P, PET) from both. */
  public static final ElementType INTERCEPTION =
      new ElementType(
          "interception",
          RAIN_AND_DEMAND,
          List.of(Port.P, Port.PET, Port.E),
          new Mechanism.Instant(Junctions::interception));

  /** Q = Qr + max(0, Qd - F). */
  public static final ElementType AGGREGATOR =
      new ElementType(
          "aggregator",
          List.of(Port.water("Qr"), Port.signal("F"), Port.water("Qd")),
          FLOW_AND_LOSS,
          new Mechanism.Instant(Junctions::aggregator));

  /** Has one output for each parameter: that fraction of its input. */
  public static final ElementType SPLIT =
      new ElementType("split", RAIN, List.of(), new Mechanism.Fractions());

  /** A lag whose flow rises linearly to its end. */
  public static final ElementType HALF_TRIANGULAR =
      lag("half-triangular", Delay.Shape.rising(2), LAG);

  /** A lag whose flow rises linearly to its middle and falls again. */
  public static final ElementType TRIANGULAR = lag("triangular", Delay.Shape.symmetric(2, 1), LAG);

  /** GR4J's first unit hydrograph, x4 steps long. */
  public static final ElementType UH1 = lag("uh1", Delay.Shape.rising(2.5), X4);

  /** GR4J's second unit hydrograph, 2 x4 steps long. */
  public static final ElementType UH2 = lag("uh2", Delay.Shape.symmetric(2.5, 2), X4);

  private static final List<ElementType> BUILT_IN =
      List.of(
          LINEAR,
          POWER,
          UNSATURATED,
          UPPER_ZONE,
          SNOW,
          PRODUCTION_STORE,
          ROUTING_STORE,
          CLASSIC_PRODUCTION,
          CLASSIC_ROUTING,
          INTERCEPTION,
          AGGREGATOR,
          SPLIT,
          HALF_TRIANGULAR,
          TRIANGULAR,
          UH1,
          UH2);

  private final String name;

  /** The main input comes first. */
  final List<Port> inputs;

  final List<Port> outputs;
  final Mechanism mechanism;
  final List<Setting> settings;

  private ElementType(
      String name,
      List<Port> inputs,
      List<Port> outputs,
      Mechanism mechanism,
      Setting... settings) {
    this.name = name;
    this.inputs = inputs;
    this.outputs = outputs;
    this.mechanism = mechanism;
    this.settings = List.of(settings);
  }

  private static ElementType lag(String name, Delay.Shape shape, Setting length) {
    return new ElementType(name, RAIN, FLOW, new Mechanism.Lagged(shape), length);
  }

  /** Returns the built-in or installed type that a config calls by this name. */
  public static ElementType named(String name) {
    for (ElementType type : BUILT_IN) {
      if (type.name.equals(name)) {
        return type;
      }
    }
    Map<String, Supplier<ElementType>> installed = new TreeMap<>();
    Plugins.load(Lag.class, Lag::name).forEach((key, lag) -> installed.put(key, () -> of(lag)));
    Plugins.load(Reservoir.class, Reservoir::name)
        .forEach((key, reservoir) -> installed.put(key, () -> of(reservoir)));
    List<String> builtIn = BUILT_IN.stream().map(ElementType::name).toList();
    return Plugins.pick("type", name, installed, builtIn).get();
  }

  /** Returns a type with your own shape of lag. */
  public static ElementType of(Lag lag) {
    return lag(lag.name(), new Delay.Shape(lag::arrived, 1), LAG);
  }

  /** Returns a type with your own equation of a store. */
  public static ElementType of(Reservoir reservoir) {
    List<String> inputs = reservoir.inputs();
    if (inputs.isEmpty() || reservoir.outputs().isEmpty() || reservoir.outputs().contains("S")) {
      throw new IllegalArgumentException(
          "reservoir '" + reservoir.name() + "' needs an input, and outputs not named S");
    }
    return new ElementType(
        reservoir.name(),
        Stream.concat(
                Stream.of(Port.water(inputs.get(0))), inputs.stream().skip(1).map(Port::signal))
            .toList(),
        reservoir.outputs().stream()
            .map(out -> out.equals("E") ? Port.E : Port.water(out))
            .toList(),
        new Mechanism.Continuous(ports -> new CustomKinetics(ports, reservoir)),
        reservoir.parameters().stream()
            .map(own -> new Setting(own, "1", own + " of " + reservoir.name(), Range.FINITE))
            .toArray(Setting[]::new));
  }

  /** Returns the type of a node's ARMA routing. */
  static ElementType of(Reach reach, double flowPerFlux) {
    return new ElementType(
        "arma",
        RAIN,
        List.of(Port.Q, new Port("gain", Port.Meaning.ROUTING_GAIN)),
        new Mechanism.Routed(reach, flowPerFlux),
        reach.parameters().stream()
            .map(own -> new Setting(own.name(), own.units(), own.description(), own.range()))
            .toArray(Setting[]::new));
  }

  /** Returns the word for this type in a config. */
  public String name() {
    return name;
  }

  /** Tells whether this is a lag, which can also be a node's routing. */
  public boolean isLag() {
    return mechanism instanceof Mechanism.Lagged;
  }
}
