package org.thalweg.setup.flex;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.thalweg.flex.Node;
import org.thalweg.flex.Waterway;
import org.thalweg.forcing.Measure;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Parameter;
import org.thalweg.model.Period;
import org.thalweg.model.Range;
import org.thalweg.model.Weather;
import org.thalweg.routing.graph.Work;
import org.thalweg.routing.reach.ChannelWave;
import org.thalweg.setup.config.Config;
import org.thalweg.setup.river.WorksHost;

/** Places a config's works and channels at the nodes of a flex model. */
final class FlexWorks extends WorksHost {
  /** A channel's segments and sub-steps are written out in one kernel, which this keeps small. */
  private static final int MOST_SOLVED = 240;

  private final List<String> names;
  private final int[] downstream;
  private final YamlNode root;
  private final Predicate<String> forcings;

  /**
   * Starts on a network.
   *
   * @param forcings tells whether all nodes have the forcing of a name
   */
  FlexWorks(Config config, Period period, Map<String, Node> nodes, Predicate<String> forcings) {
    super(config, period, period.results());
    this.names = List.copyOf(nodes.keySet());
    this.root = config.root();
    this.forcings = forcings;
    this.downstream =
        nodes.values().stream()
            .mapToInt(node -> node.downstream().map(names::indexOf).orElse(-1))
            .toArray();
  }

  /** Reads the channel below a node. */
  static Waterway withChannel(Waterway waterway, String node, YamlNode block, int stepSeconds) {
    ChannelWave wave =
        ChannelWave.read(block, block.get("type").text(), stepSeconds, "type", "length", "slope");
    if (wave.segments() * wave.subSteps() > MOST_SOLVED) {
      throw block.error(
          "%d segments in %d sub-steps are too many".formatted(wave.segments(), wave.subSteps()),
          "lower 'segments' or 'substeps' until their product is at most " + MOST_SOLVED);
    }
    List<Parameter> bed = new ArrayList<>();
    BiConsumer<String, String> read =
        (key, units) ->
            bed.add(
                new Parameter(
                    node + ".external." + key,
                    units,
                    key.replace('_', ' ') + " of the channel",
                    block.get(key).number(Range.POSITIVE),
                    Range.POSITIVE,
                    false));
    read.accept("length", "m");
    read.accept("slope", "m m-1");
    read.accept("width", "m");
    read.accept("roughness", "1");
    block
        .get("reference_flow")
        .optional()
        .ifPresent(own -> read.accept("reference_flow", Work.FLOW));
    return waterway.with(wave, bed);
  }

  @Override
  public int node(YamlNode place) {
    return named(place, "node", names);
  }

  @Override
  public int[] downstream() {
    return downstream;
  }

  @Override
  public boolean hasLand() {
    return true;
  }

  @Override
  public boolean offers(Weather kind) {
    String name = Measure.of(kind).symbol();
    return forcings.test(name)
        || (kind == Weather.POTENTIAL_EVAPOTRANSPIRATION && root.get("pet").isPresent())
        || names.stream()
            .anyMatch(own -> root.get("nodes").get(own).get("columns").get(name).isPresent());
  }
}
