package org.thalweg.routing.graph;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiFunction;
import org.thalweg.model.Clock;
import org.thalweg.model.Column;
import org.thalweg.model.Parameter;
import org.thalweg.model.Weather;

/** A river graph with the method of its reaches, and its works. Immutable. */
public final class RiverLayout {
  final Pieces pieces;
  final int stepSeconds;
  final List<Blueprint> blueprints;
  private final Router.Factory routers;
  private final List<Work> works;

  public RiverLayout(RiverGraph graph, Router.Factory routers, int stepSeconds) {
    this(Pieces.of(graph), routers, stepSeconds, List.of(), List.of());
  }

  private RiverLayout(
      Pieces pieces,
      Router.Factory routers,
      int stepSeconds,
      List<Work> works,
      List<Blueprint> blueprints) {
    this.pieces = pieces;
    this.routers = routers;
    this.stepSeconds = stepSeconds;
    this.works = works;
    this.blueprints = blueprints;
  }

  /** Returns these rivers as a part that was cut out of larger ones. */
  public RiverLayout within(Border border) {
    Pieces part = Pieces.of(graph(), new BitSet(), List.of(), border);
    return new RiverLayout(part, routers, stepSeconds, List.of(), List.of());
  }

  /**
   * Returns these rivers with works. Those at one node act in their order.
   *
   * @param parameters the set-up's, among which are those of the works
   * @param weather gives a work its weather in each step [mm d-1]
   */
  public RiverLayout with(
      List<Work> added,
      Clock clock,
      List<Parameter> parameters,
      BiFunction<Work, Weather, double[]> weather) {
    List<String> names = parameters.stream().map(Parameter::name).toList();
    BitSet stops = new BitSet();
    List<Blueprint> stated = new ArrayList<>();
    for (Work work : added) {
      stops.set(work.node());
      Blueprint blueprint =
          new Blueprint(clock, names::lastIndexOf, kind -> weather.apply(work, kind));
      Work.Passage passage = work.state(blueprint, blueprint.inflow());
      blueprint.close(passage.outflow(), passage.transfer());
      stated.add(blueprint);
    }
    Pieces cut = Pieces.of(graph(), stops, Work.transfers(added), Border.NONE);
    return new RiverLayout(cut, routers, stepSeconds, List.copyOf(added), stated);
  }

  public RiverGraph graph() {
    return pieces.graph;
  }

  public Router.Factory routers() {
    return routers;
  }

  public List<Work> works() {
    return works;
  }

  /** Returns the works' columns of the results. */
  public List<Column> columns() {
    return works.stream().flatMap(work -> work.columns().stream()).toList();
  }
}
