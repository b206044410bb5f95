package org.thalweg.routing.alone;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.thalweg.model.Adjoint;
import org.thalweg.model.Clock;
import org.thalweg.model.Column;
import org.thalweg.model.Diagram;
import org.thalweg.model.Fact;
import org.thalweg.model.Model;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.Period;
import org.thalweg.model.ResultLayout;
import org.thalweg.model.RunContext;
import org.thalweg.model.Setup;
import org.thalweg.routing.graph.RiverGraph;
import org.thalweg.routing.graph.RiverLayout;
import org.thalweg.routing.graph.RiverSystem;
import org.thalweg.routing.graph.Work;

/** The set-up of {@code model: river}. */
public final class RiverSetup implements Setup {
  /** Larger networks are drawn only if their nodes have positions. */
  private static final int MOST_LAID_OUT = 60;

  /**
   * A column of the results that a node has.
   *
   * @param variable the one that holds its value; empty for the discharge
   */
  public record Reported(Column column, int node, Optional<String> variable) {}

  /**
   * All that the model is made of.
   *
   * @param reported the discharges, and then any others
   * @param drawing gives the network for a report
   * @param files the config first
   * @param crews gives so many threads
   */
  public record Parts(
      RiverLayout layout,
      List<Parameter> parameters,
      Feeds feeds,
      List<Reported> reported,
      String identity,
      Supplier<Diagram> drawing,
      List<Path> files,
      IntFunction<RiverSystem.Crew> crews) {}

  final Period period;
  final Parts parts;
  private final ResultLayout results;

  public RiverSetup(Period period, Parts parts) {
    this.period = period;
    this.parts = parts;
    this.results =
        new ResultLayout(
            period.results().rows(),
            1,
            Stream.concat(
                    parts.reported.stream().map(Reported::column), parts.layout.columns().stream())
                .toList());
  }

  @Override
  public String family() {
    return "river";
  }

  @Override
  public Clock clock() {
    return period.clock();
  }

  @Override
  public List<Parameter> parameters() {
    return parts.parameters;
  }

  @Override
  public ResultLayout results() {
    return results;
  }

  @Override
  public Model newModel(double[] parameters, RunContext context) {
    return new RiverModel(this, parameters, context);
  }

  @Override
  public Adjoint newAdjoint(int[] wanted, RunContext context) {
    return new RiverAdjoint(this, wanted, context);
  }

  @Override
  public Setup prolonged(int steps) {
    return new RiverSetup(period.prolonged(steps), parts);
  }

  @Override
  public String identity() {
    return parts.identity;
  }

  @Override
  public List<Path> inputFiles() {
    return parts.files;
  }

  @Override
  public List<Fact> inspect(Notices notices) {
    RiverGraph graph = parts.layout.graph();
    List<Fact> facts = new ArrayList<>();
    facts.add(new Fact("nodes", graph.size() + ", with " + graph.firstNodes().length + " reaches"));
    for (Work work : parts.layout.works()) {
      facts.add(new Fact(work.name(), work.type() + graph.nodes().describe(work.node())));
    }
    return facts;
  }

  @Override
  public Optional<Diagram> rivers() {
    Diagram drawing = parts.drawing.get();
    int size = drawing.nodes().size();
    boolean placed = !Double.isNaN(drawing.nodes().get(0).x());
    return Optional.of(drawing).filter(own -> size > 1 && (placed || size <= MOST_LAID_OUT));
  }
}
