package org.thalweg.setup.river;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.thalweg.forcing.place.CoordinateSystem;
import org.thalweg.gridded.GriddedSetup;
import org.thalweg.gridded.Rivers;
import org.thalweg.gridded.custom.GaugeSite;
import org.thalweg.gridded.mhm.MhmSetup;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Extent;
import org.thalweg.model.Level;
import org.thalweg.model.Notices;
import org.thalweg.model.Period;
import org.thalweg.model.Range;
import org.thalweg.model.Setup;
import org.thalweg.model.Weather;
import org.thalweg.routing.graph.Work;
import org.thalweg.routing.river.Direction;
import org.thalweg.routing.works.WorksBlock;
import org.thalweg.setup.config.Config;

/** Adds a config's works to a gridded set-up that has been loaded without them. */
public final class GridWorks extends WorksHost {
  private static final String PARAMETERS = "parameters";
  private static final String OUTLET = "outlet";

  private final GriddedSetup setup;
  private final Rivers rivers;
  private final double[] drained;
  private final Notices notices;

  private GridWorks(Config config, GriddedSetup setup) {
    super(config, Period.of(setup.clock()), Period.of(setup.plan().rows()));
    this.setup = setup;
    this.rivers = setup.plan().rivers().orElseThrow();
    this.drained = rivers.network().drainedAreas();
    this.notices = config.notices();
  }

  /** Returns the top of a config without the values that it gives to parameters of its works. */
  public static YamlNode without(YamlNode root) {
    Set<String> own = overrides(root).keySet();
    return own.isEmpty()
        ? root
        : root.get(PARAMETERS)
            .without(own)
            .asEntry(PARAMETERS)
            .under(root.without(List.of(PARAMETERS)));
  }

  private static Map<String, YamlNode> overrides(YamlNode root) {
    Map<String, YamlNode> own = new LinkedHashMap<>();
    if (root.get(PARAMETERS).isPresent() && root.get(WorksBlock.KEY).isPresent()) {
      own.putAll(root.get(PARAMETERS).map());
      Set<String> works = root.get(WorksBlock.KEY).map().keySet();
      own.keySet().removeIf(key -> works.stream().noneMatch(name -> key.startsWith(name + ".")));
    }
    return own;
  }

  /** Returns the set-up with the works, if there are any. */
  public static Setup addTo(Setup loaded, Config config) {
    YamlNode block = config.root().get(WorksBlock.KEY);
    if (!block.isPresent() || block.map().isEmpty()) {
      return loaded;
    }
    GriddedSetup setup = (GriddedSetup) loaded;
    if (setup.plan().rivers().isEmpty()) {
      throw block.error("works need rivers", "turn routing on");
    }
    if (setup instanceof MhmSetup mhm
        && (mhm.settings().restart().read() || mhm.settings().restart().write())) {
      config.notices().warn("mHM's restart files hold no works; a checkpoint keeps their storage");
    }
    GridWorks host = new GridWorks(config, setup);
    List<Work> works = host.works();
    works.forEach(host::announce);
    try {
      return setup.withWorks(works, parameters(works, overrides(config.root())));
    } catch (IllegalArgumentException e) {
      throw block.error(e.getMessage(), "give its 'area' in m2, or move it downstream");
    }
  }

  private void announce(Work work) {
    notices.note(
        String.format(
            Locale.ROOT,
            "%s lies in the routing cell%s, which drains %.1f km2",
            work.name(),
            rivers.network().nodes().raster().describe(work.node()),
            drained[work.node()] / 1e6));
  }

  @Override
  public int node(YamlNode place) {
    if (place.isMap()) {
      return nodeAt(place.allowOnly("x", "y", "lon", "lat", "area"));
    }
    List<String> names =
        Stream.concat(rivers.gauges().stream().map(Rivers.Gauge::name), Stream.of(OUTLET)).toList();
    int gauge = named(place, "gauge", names);
    return gauge < rivers.gauges().size()
        ? rivers.gauges().get(gauge).node()
        : rivers.network().mainOutlet();
  }

  /** Takes the cell of a position or, if its area is given, the neighbour that fits that best. */
  private int nodeAt(YamlNode place) {
    Level nodes = rivers.network().nodes();
    Extent extent = nodes.fine().extent();
    Optional<CoordinateSystem> system = setup.geography().system().map(CoordinateSystem::parse);
    double[] at = GaugeSite.coordinates(place, extent, system);
    double column = Math.floor((at[0] - extent.west()) / extent.cellSize());
    double row = extent.rows() - 1 - Math.floor((at[1] - extent.south()) / extent.cellSize());
    boolean within = column >= 0 && column < extent.columns() && row >= 0 && row < extent.rows();
    int cell = within ? nodes.fine().cellAt((int) row, (int) column) : -1;
    if (cell < 0) {
      throw place.error(
          String.format(
              Locale.ROOT,
              "no river of the basin is there; its maps span x from %.8g to %.8g and y from %.8g to %.8g",
              extent.west(),
              extent.west() + extent.columns() * extent.cellSize(),
              extent.south(),
              extent.south() + extent.rows() * extent.cellSize()),
          "give a position within the basin, or the name of a gauge");
    }
    int own = nodes.cellOf(cell);
    if (!place.get("area").isPresent()) {
      return own;
    }
    double area = place.get("area").number(Range.POSITIVE) * 1e6;
    int best =
        IntStream.concat(
                IntStream.of(own),
                Arrays.stream(Direction.values())
                    .mapToInt(way -> way.neighbour(nodes.raster(), own)))
            .filter(node -> node >= 0)
            .boxed()
            .min(Comparator.comparingDouble(node -> Math.abs(StrictMath.log(drained[node] / area))))
            .orElseThrow();
    if (drained[best] > 2 * area || drained[best] < area / 2) {
      throw place.error(
          String.format(
              Locale.ROOT,
              "no river near this position drains about %.1f km2; the closest fit is %.1f km2",
              area / 1e6,
              drained[best] / 1e6),
          "correct the position or the area, or route on smaller cells");
    }
    return best;
  }

  @Override
  public int[] downstream() {
    return rivers.network().downstream();
  }

  @Override
  public boolean hasLand() {
    return true;
  }

  @Override
  public boolean offers(Weather kind) {
    return setup.recordsWeather(kind);
  }
}
