package org.thalweg.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.thalweg.model.Diagram;
import org.thalweg.model.Extent;
import org.thalweg.model.Model;
import org.thalweg.model.Raster;
import org.thalweg.model.Role;
import org.thalweg.model.Setup;
import org.thalweg.model.Variable;
import org.thalweg.report.plot.Markup;

/** A model's rivers, and those of its stores and fluxes that lie on a raster. */
final class Maps {
  /** Finer rasters are averaged over square blocks of cells. */
  private static final int LONGEST_SIDE = 220;

  private static final int MOST_MAPS = 24;

  private final List<Variable> variables = new ArrayList<>();
  private final Optional<Diagram> rivers;
  private final Setup setup;

  Maps(Model model) {
    setup = model.setup();
    rivers = model.setup().rivers().filter(network -> !network.nodes().isEmpty());
    for (Role role : List.of(Role.STATE, Role.OUTPUT)) {
      for (Variable variable : model.variables()) {
        if (variable.role() == role && variable.grid() instanceof Raster) {
          variables.add(variable);
        }
      }
    }
  }

  void write(List<Variable> means, Markup page) {
    if (rivers.isPresent() && Double.isNaN(rivers.get().nodes().get(0).x())) {
      Flowchart.write("River network", rivers.get(), page);
    } else if (rivers.isPresent()) {
      Optional<Raster> basin = variables.stream().findFirst().map(first -> (Raster) first.grid());
      Html.section("River network", page).raw(new RiverMap(rivers.get(), basin, setup).svg());
      page.close("section");
    }
    if (!means.isEmpty()) {
      Html.section("Means over the run", page).open("div", "class", "maps");
      for (Variable mean : means) {
        writeMap(mean, mean.values(), page);
      }
      page.close("div").close("section");
    }
    if (!variables.isEmpty()) {
      writeLastStep(means.isEmpty(), page);
    }
  }

  private void writeLastStep(boolean unfolded, Markup page) {
    page.open("section").raw(unfolded ? "<details open>" : "<details>").open("summary");
    page.element("h2", "Stores and fluxes at the end")
        .close("summary")
        .open("div", "class", "maps");
    int drawn = 0;
    for (int i = 0; i < variables.size() && drawn < MOST_MAPS; i++) {
      double[] values = variables.get(i).values();
      if (varies(values)) {
        writeMap(variables.get(i), values, page);
        drawn++;
      }
    }
    page.close("div");
    Html.hint("Fields that are the same in every cell are left out.", page);
    page.close("details").close("section");
  }

  private static boolean varies(double[] values) {
    for (double value : values) {
      if (Double.compare(value, values[0]) != 0) {
        return true;
      }
    }
    return false;
  }

  private static void writeMap(Variable variable, double[] values, Markup page) {
    Raster raster = (Raster) variable.grid();
    Extent extent = raster.extent();
    int block = (Math.max(extent.columns(), extent.rows()) - 1) / LONGEST_SIDE + 1;
    int columns = (extent.columns() - 1) / block + 1;
    int rows = (extent.rows() - 1) / block + 1;
    Means means = new Means(columns * rows);
    for (int cell = 0; cell < values.length; cell++) {
      means.add(raster.row(cell) / block * columns + raster.column(cell) / block, values[cell]);
    }
    String caption = Html.withUnits(variable.description(), variable.units());
    String shape = "--shape:" + columns * RiverMap.squeeze(extent) / rows;
    page.open("figure", "class", "map", "title", variable.name()).element("figcaption", caption);
    page.element("canvas", "", "width", columns, "height", rows, "style", shape);
    page.open("data").raw(Html.pack(means.values())).close("data").close("figure");
  }
}
