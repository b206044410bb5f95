package org.thalweg.flex;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.thalweg.Internal;
import org.thalweg.flex.foreign.Foreign;
import org.thalweg.flex.spi.Lag;
import org.thalweg.flex.spi.Reservoir;
import org.thalweg.model.Range;
import org.thalweg.routing.arma.Reach;
import org.thalweg.structure.Boundary;
import org.thalweg.structure.LagShape;
import org.thalweg.structure.Library;
import org.thalweg.structure.Structure;

/** A kind of element: its inputs, parameters, outputs and equations. */
public final class ElementType {
  private static final Setting X4 =
      new Setting("x4", "1", "time base of the unit hydrographs [steps]", Range.POSITIVE);
  private static final Setting LAG = new Setting("lag", "1", "length [steps]", Range.POSITIVE);
  private static final List<Port> RAIN = List.of(Port.P);
  private static final List<Port> RAIN_AND_DEMAND = List.of(Port.P, Port.PET);
  private static final List<Port> FLOW = List.of(Port.Q);
  private static final List<Port> FLOW_AND_VAPOUR = List.of(Port.Q, Port.E);

  /** Q = k S. */
  public static final ElementType LINEAR = store("linear", RAIN, FLOW);

  /** Q = k S^alpha. */
  public static final ElementType POWER = store("power", RAIN, FLOW);

  /** The soil of HBV and M4, with the parameters Smax, Ce, m and beta. */
  public static final ElementType UNSATURATED =
      store("unsaturated", RAIN_AND_DEMAND, FLOW_AND_VAPOUR);

  /** The soil of HYMOD, with the parameters Smax, m and beta. */
  public static final ElementType UPPER_ZONE =
      new ElementType(
          "upper-zone",
          RAIN_AND_DEMAND,
          FLOW_AND_VAPOUR,
          new Mechanism.Continuous("upper-zone", Optional.of("Smax")));

  /** A degree-day snowpack, with the parameters t0, k and m. */
  public static final ElementType SNOW = store("snow", List.of(Port.P, Port.signal("T")), FLOW);

  /** The production store of the continuous GR4J, with the parameters x1, alpha, beta and ni. */
  public static final ElementType PRODUCTION_STORE =
      store("production-store", RAIN_AND_DEMAND, FLOW_AND_VAPOUR);

  /** The routing store of the continuous GR4J, with the parameters x2, x3, gamma and omega. */
  public static final ElementType ROUTING_STORE =
      store("routing-store", RAIN, List.of(Port.Q, new Port("F", Port.Meaning.LOSS)));

  /** The interception and production store of the daily GR4J, with the parameter x1. */
  public static final ElementType CLASSIC_PRODUCTION =
      new ElementType(
          "classic-production",
          RAIN_AND_DEMAND,
          FLOW_AND_VAPOUR,
          new Mechanism.Daily("classic-production"));

  /** The routing store and direct branch of the daily GR4J, with the parameters x2 and x3. */
  public static final ElementType CLASSIC_ROUTING =
      new ElementType(
          "classic-routing",
          List.of(Port.P, Port.water("Qd")),
          List.of(Port.Q, new Port("F", Port.Meaning.GAIN)),
          new Mechanism.Daily("classic-routing"));

  /** Takes min(P, PET) from both. */
  public static final ElementType INTERCEPTION =
      new ElementType(
          "interception",
          RAIN_AND_DEMAND,
          List.of(
              new Port("P", Port.Meaning.WATER, "Q"),
              new Port("PET", Port.Meaning.SIGNAL, "net_demand"),
              Port.E),
          new Mechanism.Instant("interception"));

  /** Q = Qr + max(0, Qd - F). */
  public static final ElementType AGGREGATOR =
      new ElementType(
          "aggregator",
          List.of(Port.water("Qr"), Port.signal("F"), Port.water("Qd")),
          List.of(Port.Q, new Port("F", Port.Meaning.LOSS, "loss")),
          new Mechanism.Instant("aggregator"));

  /** Has one output for each parameter: that fraction of its input. */
  public static final ElementType SPLIT =
      new ElementType("split", RAIN, List.of(), new Mechanism.Fractions());

  /** A lag whose flow rises linearly to its end. */
  public static final ElementType HALF_TRIANGULAR = lag("half-triangular", 1, LAG);

  /** A lag whose flow rises linearly to its middle and falls again. */
  public static final ElementType TRIANGULAR = lag("triangular", 1, LAG);

  /** GR4J's first unit hydrograph, x4 steps long. */
  public static final ElementType UH1 = lag("uh1", 1, X4);

  /** GR4J's second unit hydrograph, 2 x4 steps long. */
  public static final ElementType UH2 = lag("uh2", 2, X4);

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

  /** The parameters, unless its equations declare them. */
  private final List<Setting> settings;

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

  private static ElementType store(String name, List<Port> inputs, List<Port> outputs) {
    return new ElementType(name, inputs, outputs, new Mechanism.Continuous(name, Optional.empty()));
  }

  private static ElementType lag(String name, int stretch, Setting length) {
    Mechanism lagged = new Mechanism.Lagged(() -> Library.shapes().get(name), stretch);
    return new ElementType(name, RAIN, FLOW, lagged, length);
  }

  List<Setting> settings() {
    return mechanism
        .structure()
        .map(own -> own.parameters().stream().map(Setting::of).toList())
        .orElse(settings);
  }

  /** Returns the type of a structure. Its inputs are its forcings, and its fluxes are outputs. */
  @Internal
  public static ElementType of(Structure structure) {
    List<Port> inputs = new ArrayList<>();
    structure.forcings().stream()
        .sorted(Comparator.comparing(name -> !name.equals("P")))
        .forEach(name -> inputs.add(name.equals("P") ? Port.P : Port.signal(name)));
    List<Port> outputs =
        new ArrayList<>(
            structure.terms().contains(Boundary.EVAPOTRANSPIRATION) ? FLOW_AND_VAPOUR : FLOW);
    structure.fluxes().stream()
        .filter(name -> !name.equals("Q") && !name.equals("E"))
        .forEach(name -> outputs.add(Port.signal(name)));
    return new ElementType(
        "structure", List.copyOf(inputs), List.copyOf(outputs), new Mechanism.Own(structure));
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
    LagShape shape = LagShape.of(lag.name(), lag::arrived);
    return new ElementType(lag.name(), RAIN, FLOW, new Mechanism.Lagged(() -> shape, 1), LAG);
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
        new Mechanism.Custom(reservoir),
        reservoir.parameters().stream()
            .map(own -> new Setting(own, "1", own + " of " + reservoir.name(), Range.FINITE))
            .toArray(Setting[]::new));
  }

  /** Returns the type of a foreign component, whose inputs keep their own names. */
  static ElementType of(Foreign foreign) {
    return new ElementType(
        Foreign.TYPE,
        foreign.inputs().stream().map(in -> port(in.quantity().name(), in.isWater())).toList(),
        foreign.outputs().stream()
            .map(out -> out.port().equals("E") ? Port.E : port(out.port(), out.isWater()))
            .toList(),
        new Mechanism.Hosted(foreign),
        foreign.parameters().keySet().stream()
            .map(own -> new Setting(own, "1", "the component's " + own, Range.FINITE))
            .toArray(Setting[]::new));
  }

  private static Port port(String name, boolean water) {
    return water ? Port.water(name) : Port.signal(name);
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
