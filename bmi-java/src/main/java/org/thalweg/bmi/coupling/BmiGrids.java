package org.thalweg.bmi.coupling;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.thalweg.bmi.coupling.Mesh.Axis;
import org.thalweg.forcing.place.CoordinateSystem;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Extent;
import org.thalweg.model.Geography;
import org.thalweg.model.Geography.Point;
import org.thalweg.model.Grid;
import org.thalweg.model.Model;
import org.thalweg.model.Notices;
import org.thalweg.model.Raster;
import org.thalweg.model.Variable;

/** The BMI grids of a model's variables, and the system of their coordinates. */
public final class BmiGrids {

  /** A grid, and the node of the network to which its variables belong, if any. */
  private record Place(Grid grid, Optional<Point> node) {}

  private final List<Mesh> meshes = new ArrayList<>();
  private final Map<Place, NodeMap> placements = new HashMap<>();
  private final Map<String, Point> sites;
  private final Optional<Point> basin;
  private final Optional<String> system;
  private final boolean points;
  private final boolean keepsScalars;
  private final double fill;
  private final Notices notices;
  private boolean warned;

  BmiGrids(Model model, BmiBlock block, Notices notices) {
    this.points = block.points();
    this.keepsScalars = block.keepsScalars();
    this.fill = block.fill();
    this.notices = notices;
    Set<String> names = new LinkedHashSet<>();
    Optional<Raster> raster = Optional.empty();
    for (Variable variable : model.variables()) {
      if (variable.grid() instanceof Grid.Sites named) {
        names.addAll(named.names());
      } else if (variable.grid() instanceof Raster cells && raster.isEmpty()) {
        raster = Optional.of(cells);
      }
    }
    Geography geography = model.setup().geography();
    boolean stated = block.location().isPresent() || block.locations().isPresent();
    Optional<String> usual =
        stated && raster.isEmpty() ? Optional.of(Geography.DEGREES) : geography.system();
    this.system = block.crs().map(crs -> system(crs, geography)).or(() -> usual);
    this.sites = new HashMap<>(geography.sites());
    if (names.isEmpty() && block.locations().isPresent()) {
      throw block
          .locations()
          .error("the model has only one place", "give it as 'location: [x, y]'");
    }
    block
        .locations()
        .allowOnly(names)
        .optional()
        .ifPresent(all -> all.map().forEach((name, pair) -> sites.put(name, point(pair))));
    Collection<Point> parts =
        points ? raster.map(BmiGrids::centres).orElse(List.copyOf(sites.values())) : List.of();
    this.basin = block.location().optional().map(this::point).or(() -> middle(parts));
  }

  private static String system(YamlNode crs, Geography geography) {
    try {
      CoordinateSystem stated = CoordinateSystem.parse(crs.text());
      if (geography
          .system()
          .filter(own -> !CoordinateSystem.parse(own).isSameAs(stated))
          .isPresent()) {
        throw crs.error(
            "the maps are in " + geography.system().get() + ", and are not reprojected",
            "remove this key");
      }
    } catch (IllegalArgumentException e) {
      throw crs.error(e.getMessage(), "give an EPSG code or a PROJ string");
    }
    return crs.text();
  }

  private Point point(YamlNode pair) {
    if (!pair.isList() || pair.list().size() != 2) {
      throw pair.error(
          "this is no position", "write [x, y], which is [longitude, latitude] in degrees");
    }
    Point point = new Point(pair.list().get(0).number(), pair.list().get(1).number());
    if (system.equals(Optional.of(Geography.DEGREES))
        && (Math.abs(point.x()) > 360 || Math.abs(point.y()) > 90)) {
      throw pair.error("this is no [longitude, latitude]", "name its coordinate system as 'crs'");
    }
    return point;
  }

  private static List<Point> centres(Raster raster) {
    Extent extent = raster.extent();
    return IntStream.range(0, raster.size())
        .mapToObj(cell -> new Point(extent.x(raster.column(cell)), extent.y(raster.row(cell))))
        .toList();
  }

  private static Optional<Point> middle(Collection<Point> parts) {
    double x = parts.stream().mapToDouble(Point::x).sum() / parts.size();
    double y = parts.stream().mapToDouble(Point::y).sum() / parts.size();
    return parts.isEmpty() ? Optional.empty() : Optional.of(new Point(x, y));
  }

  /** Returns the grids, in the order of their ids. */
  public List<Mesh> meshes() {
    return Collections.unmodifiableList(meshes);
  }

  /** Returns an EPSG code or a PROJ string, or an empty text if the system is unknown. */
  public String coordinateSystem() {
    return system.orElse("");
  }

  /** Puts a variable on a grid. One whose name starts with a node's lies at that node. */
  NodeMap place(Variable variable) {
    int dot = points ? variable.name().indexOf('.') : -1;
    Point node = dot < 0 ? null : sites.get(variable.name().substring(0, dot));
    return placements.computeIfAbsent(
        new Place(variable.grid(), Optional.ofNullable(node)), this::place);
  }

  private NodeMap place(Place place) {
    Grid grid = place.grid();
    if (grid instanceof Raster raster) {
      Extent extent = raster.extent();
      // pymt builds faces for a raster, and fails on a single row.
      return points && Math.min(extent.rows(), extent.columns()) == 1
          ? packed(Mesh.of(centres(raster)))
          : southToNorth(raster);
    }
    List<Optional<Point>> known =
        grid instanceof Grid.Sites named
            ? named.names().stream().map(name -> position(name, grid.size())).toList()
            : Collections.nCopies(grid.size(), place.node().or(() -> basin));
    if (grid.size() == 1 && (!points || (keepsScalars && known.get(0).isEmpty()))) {
      return packed(Mesh.uniform());
    }
    if (!points) {
      return packed(Mesh.uniform(new Axis(grid.size(), 0, 1)));
    }
    return packed(
        Mesh.of(
            IntStream.range(0, grid.size())
                .mapToObj(i -> known.get(i).orElseGet(() -> unknown(i)))
                .toList()));
  }

  private Optional<Point> position(String site, int among) {
    return Optional.ofNullable(sites.get(site)).or(() -> basin.filter(whole -> among == 1));
  }

  private Point unknown(int index) {
    if (!warned) {
      warned = true;
      notices.warn(
          "points without a position have their index as x, and 0 as y; give 'location' or"
              + " 'locations' in the block 'bmi'");
    }
    return new Point(index, 0);
  }

  private NodeMap southToNorth(Raster raster) {
    Extent extent = raster.extent();
    int lastRow = extent.rows() - 1;
    int[] nodes =
        IntStream.range(0, raster.size())
            .map(cell -> (lastRow - raster.row(cell)) * extent.columns() + raster.column(cell))
            .toArray();
    return on(
        Mesh.uniform(
            new Axis(extent.rows(), extent.y(lastRow), extent.cellSize()),
            new Axis(extent.columns(), extent.x(0), extent.cellSize())),
        nodes);
  }

  private NodeMap packed(Mesh mesh) {
    return on(mesh, IntStream.range(0, mesh.size()).toArray());
  }

  private NodeMap on(Mesh mesh, int[] nodes) {
    if (!meshes.contains(mesh)) {
      meshes.add(mesh);
    }
    return new NodeMap(meshes.indexOf(mesh), mesh.size(), nodes, fill);
  }
}
