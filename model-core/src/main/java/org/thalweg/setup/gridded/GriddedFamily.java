package org.thalweg.setup.gridded;

import java.util.List;
import java.util.Optional;
import org.thalweg.flex.FlexCellType;
import org.thalweg.gridded.custom.CustomLoader;
import org.thalweg.gridded.custom.Structure;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Clock;
import org.thalweg.model.Loading;
import org.thalweg.model.Notices;
import org.thalweg.model.Setup;
import org.thalweg.routing.works.WorksBlock;
import org.thalweg.setup.config.Config;
import org.thalweg.setup.flex.FlexFamily;
import org.thalweg.setup.mnished.MnishedFamily;
import org.thalweg.setup.river.GridWorks;

/** Loads {@code model: gridded}, to which it lends the cells of the lumped families. */
public final class GriddedFamily {
  private GriddedFamily() {}

  public static Setup load(Config config, Loading loading) {
    config.allowOnly(
        "crs",
        "warm_up",
        "maps",
        "basin",
        "gauges",
        "resolution",
        "cell",
        "pet",
        "routing",
        "parameters",
        "per_cell",
        WorksBlock.KEY,
        "output");
    Clock clock = config.clock(Clock.SECONDS_PER_DAY);
    YamlNode cell = config.root().get("cell");
    YamlNode rest = GridWorks.without(config.root());
    return GridWorks.addTo(
        CustomLoader.load(rest, clock, structure(cell, clock, config.notices()), loading), config);
  }

  private static Optional<Structure> structure(YamlNode cell, Clock clock, Notices notices) {
    boolean implied =
        (cell.get("structure").isPresent() || cell.get("preset").isPresent())
            && !cell.get("type").isPresent();
    String type = implied ? "flex" : cell.get("type").oneOf(List.of("mhm", "flex", "buckets"));
    if (cell.get("snow").isPresent() && !type.equals("flex")) {
      throw cell.get("snow").error("this kind of cell has snow of its own", "remove this");
    }
    YamlNode own = cell.without(List.of("type", "parameters"));
    if (type.equals("flex")) {
      FlexCellType flex = FlexFamily.cell(own, clock.stepSeconds(), notices);
      return Optional.of(new Structure(flex, flex.identity(), Optional.of(flex.structure())));
    }
    return type.equals("buckets")
        ? Optional.of(Structure.describedBy(own, MnishedFamily.cellType(own, notices)))
        : Optional.empty();
  }
}
