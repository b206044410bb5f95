package org.thalweg.cli;

import java.io.PrintWriter;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import org.thalweg.io.csv.ShortestDecimal;
import org.thalweg.model.Column;
import org.thalweg.model.Grid;
import org.thalweg.model.Model;
import org.thalweg.model.Parameter;
import org.thalweg.model.Range;
import org.thalweg.model.Raster;
import org.thalweg.model.Role;
import org.thalweg.model.Setup;
import org.thalweg.model.Variable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "describe",
    description = "List a model's variables, parameters and result columns, with units and ranges.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  thalweg describe examples/mhm",
      "  thalweg describe examples/mhm --only parameters --markdown"
    })
final class DescribeCommand implements Callable<Integer> {
  private enum Part {
    VARIABLES,
    PARAMETERS,
    COLUMNS
  }

  @Spec private CommandSpec spec;

  @Option(
      names = "--only",
      paramLabel = "PART",
      description = "List only the variables, the parameters or the columns.")
  private Part only;

  @Option(names = "--markdown", description = "Print Markdown tables.")
  private boolean markdown;

  @Mixin private ConfigArgument config;

  @Override
  public Integer call() {
    PrintWriter out = spec.commandLine().getOut();
    Console console = Console.of(spec);
    List<Setup> domains =
        config
            .load(console.loading(Runtime.getRuntime().availableProcessors(), console.notices()))
            .domains();
    if (domains.size() > 1) {
      console.notices().note("this is the first of " + domains.size() + " domains");
    }
    Set<Part> parts = only == null ? EnumSet.allOf(Part.class) : EnumSet.of(only);
    for (Part part : parts) {
      if (only == null) {
        String title = part.name().charAt(0) + lowerCase(part).substring(1);
        out.print(part == Part.VARIABLES ? "" : "\n");
        out.println(markdown ? "## " + title + "\n" : title);
      }
      Columns table = table(part, domains.get(0));
      if (markdown) {
        table.printMarkdown(out);
      } else {
        table.print(out);
      }
    }
    return ExitCode.OK;
  }

  private static Columns table(Part part, Setup setup) {
    return switch (part) {
      case VARIABLES -> variables(setup);
      case PARAMETERS -> parameters(setup);
      case COLUMNS -> columns(setup);
    };
  }

  private static Columns variables(Setup setup) {
    Columns table = new Columns();
    table.add("Name", "Role", "Units", "Values", "Range", "Meaning");
    try (Model model = setup.newModel()) {
      for (Role role : List.of(Role.INPUT, Role.STATE, Role.OUTPUT)) {
        for (Variable variable : model.variables()) {
          if (variable.role() == role) {
            table.add(
                variable.name(),
                lowerCase(role),
                variable.units(),
                places(variable.grid()),
                role == Role.OUTPUT ? "" : text(variable.range()),
                variable.description());
          }
        }
      }
    }
    return table;
  }

  private static Columns parameters(Setup setup) {
    Columns table = new Columns();
    table.add("Name", "Value", "Units", "Range", "Meaning");
    for (Parameter parameter : setup.parameters()) {
      table.add(
          parameter.name(),
          ShortestDecimal.of(parameter.value()),
          parameter.units(),
          text(parameter.range())
              + (parameter.free() ? ", calibrated" : "")
              + parameter
                  .search()
                  .filter(own -> parameter.free())
                  .map(own -> " " + text(own.range()))
                  .orElse(""),
          parameter.description());
    }
    return table;
  }

  private static Columns columns(Setup setup) {
    Columns table = new Columns();
    table.add("Name", "Units", "Observed");
    for (Column column : setup.results().columns()) {
      if (column.kind() != Column.Kind.PRECIPITATION) {
        table.add(column.name(), column.units(), column.observed().isPresent() ? "yes" : "no");
      }
    }
    return table;
  }

  private static String places(Grid grid) {
    String noun = grid instanceof Raster ? " cell" : grid instanceof Grid.Sites ? " site" : "";
    return grid.size() + noun + (noun.isEmpty() || grid.size() == 1 ? "" : "s");
  }

  private static String text(Range range) {
    return range.equals(Range.FINITE) ? "any" : range.toString();
  }

  private static String lowerCase(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
