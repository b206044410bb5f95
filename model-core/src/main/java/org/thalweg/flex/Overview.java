package org.thalweg.flex;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.thalweg.model.Clock;
import org.thalweg.model.Diagram;
import org.thalweg.model.Fact;
import org.thalweg.routing.graph.Work;
import org.thalweg.routing.reach.ChannelWave;
import org.thalweg.structure.Structure;

/** Describes a planned model to people: its facts, its structure and its rivers. */
final class Overview {
  private static final double SECONDS_PER_YEAR = 365.25 * Clock.SECONDS_PER_DAY;

  private final List<Diagram.Node> boxes = new ArrayList<>();
  private final List<Diagram.Edge> arrows = new ArrayList<>();

  private Overview() {}

  static List<Fact> facts(FlexSetup.Plan plan) {
    List<Fact> facts = new ArrayList<>();
    facts.add(
        new Fact(
            "nodes",
            String.format(Locale.ROOT, "%d, over %.6g km2", plan.nodes().size(), plan.area())));
    units(plan)
        .forEach(
            (name, unit) ->
                facts.add(
                    new Fact(
                        "unit " + name,
                        unit.steps().stream()
                            .map(
                                step ->
                                    step.name().isEmpty()
                                        ? stores(step)
                                        : step.name() + " (" + step.part().type().name() + ")")
                            .collect(
                                Collectors.joining(
                                    ", ",
                                    "",
                                    unit.highland().snow().isPresent() ? ", behind snow" : "")))));
    plan.nodes().forEach(node -> describeHighland(node, facts));
    for (NodePlan node : plan.nodes()) {
      node.waterway()
          .works()
          .forEach(work -> facts.add(new Fact(work.name(), work.type() + " at " + node.name())));
    }
    Timing timing = plan.timing();
    String dt = timing.series().isPresent() ? "varying" : timing.dt() + " " + timing.base().symbol;
    facts.add(new Fact("dt", dt + "; fluxes in " + timing.base().rateUnits()));
    if (!timing.forcing().coupled) {
      annualMean(plan, "P").ifPresent(value -> facts.add(new Fact("precipitation", value)));
      annualMean(plan, "PET")
          .ifPresent(value -> facts.add(new Fact("potential evapotranspiration", value)));
    }
    return facts;
  }

  private static void describeHighland(NodePlan node, List<Fact> facts) {
    Optional<Bands> bands = node.members().get(0).unit().highland().bands();
    bands.ifPresent(own -> facts.add(new Fact("bands of " + node.name(), own.describe())));
    bands
        .flatMap(Bands::glaciers)
        .ifPresent(own -> facts.add(new Fact("glaciers of " + node.name(), own.describe())));
  }

  private static String stores(UnitPlan.Step structure) {
    return structure.part().type().mechanism.structure().orElseThrow().stores().stream()
        .map(Structure.Store::name)
        .collect(Collectors.joining(", ", "a structure with the stores [", "]"));
  }

  private static Optional<String> annualMean(FlexSetup.Plan plan, String name) {
    Timing timing = plan.timing();
    double volume = 0;
    double exposure = 0;
    for (NodePlan node : plan.nodes()) {
      double[] series =
          node.demand()
              .filter(unused -> name.equals("PET"))
              .map(demand -> demand.over(node.series()))
              .orElse(node.series().getOrDefault(name, new double[0]));
      for (int step = 0; step < series.length; step++) {
        double flux = series[step];
        volume += flux * timing.dt(step) * node.area();
        exposure += timing.dt(step) * node.area() * timing.base().seconds / SECONDS_PER_YEAR;
      }
    }
    return exposure == 0
        ? Optional.empty()
        : Optional.of(String.format(Locale.ROOT, "%.0f mm per year", volume / exposure));
  }

  /** Returns each unit once, however many nodes use it. */
  static Map<String, UnitPlan> units(FlexSetup.Plan plan) {
    Map<String, UnitPlan> units = new LinkedHashMap<>();
    for (NodePlan node : plan.nodes()) {
      node.members().forEach(member -> units.putIfAbsent(member.name(), member.unit()));
    }
    return units;
  }

  static Diagram structure(Map<String, UnitPlan> units) {
    Overview drawing = new Overview();
    units.forEach(drawing::draw);
    return new Diagram(drawing.boxes, drawing.arrows);
  }

  private void draw(String group, UnitPlan unit) {
    unit.highland().snow().ifPresent(snow -> draw(group + ", its snow", snow));
    if (unit.steps().get(0).name().isEmpty()) {
      Diagram own = unit.structure().diagram(group);
      int first = boxes.size();
      boxes.addAll(own.nodes());
      own.edges()
          .forEach(
              edge ->
                  arrows.add(
                      new Diagram.Edge(first + edge.from(), first + edge.to(), edge.label(), 1)));
      return;
    }
    Map<String, Integer> sources = new HashMap<>();
    unit.ownForcings().forEach(name -> sources.put(name, box(name, "forcing", group)));
    for (UnitPlan.Step step : unit.steps()) {
      int box = box(step.name(), step.part().type().name(), group);
      step.sources().forEach(sum -> connect(sum, box, sources));
      step.part().outputNames().forEach(output -> sources.put(step.name() + "." + output, box));
    }
    unit.outputs().forEach((name, sum) -> connect(sum, box(name, "outlet", group), sources));
  }

  private void connect(List<String> fluxes, int target, Map<String, Integer> sources) {
    for (String flux : fluxes) {
      boolean plain = UnitPlan.isForcing(flux) || flux.endsWith(".Q");
      String label = plain ? "" : flux.substring(flux.indexOf('.') + 1);
      arrows.add(new Diagram.Edge(sources.get(flux), target, label, 1));
    }
  }

  private int box(String label, String kind, String group) {
    boxes.add(new Diagram.Node(label, kind, group, Double.NaN, Double.NaN));
    return boxes.size() - 1;
  }

  static Diagram rivers(FlexSetup.Plan plan) {
    Overview drawing = new Overview();
    for (NodePlan node : plan.nodes()) {
      int box = drawing.box(node.name(), node.isOutlet() ? "outlet" : "node", "");
      for (int position : node.upstream()) {
        NodePlan upstream = plan.nodes().get(position);
        String label =
            Stream.of(
                    upstream.waterway().works().stream().map(Work::name),
                    upstream.waterway().wave().map(ChannelWave::method).stream(),
                    upstream.external().map(part -> part.type().name()).stream())
                .flatMap(names -> names)
                .collect(Collectors.joining(", "));
        drawing.arrows.add(new Diagram.Edge(position, box, label, upstream.totalArea()));
      }
    }
    return new Diagram(drawing.boxes, drawing.arrows);
  }
}
