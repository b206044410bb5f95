package org.thalweg.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import org.thalweg.flex.Presets;
import org.thalweg.model.Diagram;
import org.thalweg.model.Spelling;
import org.thalweg.structure.Library;
import org.thalweg.structure.LibraryEntry;
import org.thalweg.structure.Structure;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "models",
    description = "List the presets, or print one as a file to edit.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  thalweg models",
      "  thalweg models marrmot/hbv > mine.yml    (then 'structure: mine.yml')"
    })
final class ModelsCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      arity = "0..1",
      paramLabel = "NAME",
      description = "A preset, or a process of the library.")
  private String name;

  @Option(names = "--markdown", description = "Print the catalogue, with diagrams and equations.")
  private boolean markdown;

  @Override
  public Integer call() {
    PrintWriter out = spec.commandLine().getOut();
    if (name != null && markdown) {
      printPage(named(), out);
    } else if (name != null) {
      out.print(named().text());
    } else {
      List<LibraryEntry> presets =
          Presets.all().stream().map(preset -> LibraryEntry.of(preset).orElseThrow()).toList();
      if (markdown) {
        table(presets).printMarkdown(out);
        presets.forEach(preset -> printPage(preset, out));
      } else {
        table(presets).print(out);
      }
    }
    out.flush();
    return ExitCode.OK;
  }

  private LibraryEntry named() {
    return LibraryEntry.of(name)
        .orElseThrow(
            () ->
                new ParameterException(
                    spec.commandLine(), "there is no model '" + name + "'; " + advice()));
  }

  private String advice() {
    List<String> known = Library.names();
    return known.stream()
        .filter(own -> own.endsWith("/" + name))
        .findFirst()
        .or(() -> Spelling.nearest(name, known))
        .map(nearest -> "did you mean '" + nearest + "'?")
        .orElse("'thalweg models' lists them");
  }

  private Columns table(List<LibraryEntry> presets) {
    Columns table = new Columns();
    table.add("Preset", "Parameters", "Stores", "Forcing", "Model");
    for (LibraryEntry preset : presets) {
      Structure structure = preset.structure();
      table.add(
          preset.name(),
          Long.toString(
              structure.parameters().stream().filter(own -> own.searched().isPresent()).count()),
          Integer.toString(structure.stores().size()),
          String.join(" ", structure.forcings().stream().sorted().toList()),
          markdown
              ? "[" + preset.title() + "](#" + preset.name().replace("/", "") + ")"
              : preset.title());
    }
    return table;
  }

  private static void printPage(LibraryEntry entry, PrintWriter out) {
    out.printf("%n## %s%n%n%s%n%n", entry.name(), entry.description());
    entry.structure().caveat().ifPresent(caveat -> out.printf("> %s%n%n", caveat));
    printDiagram(entry.structure().diagram(""), out);
    out.printf("%n```yaml%n%s```%n", entry.equations());
  }

  private static void printDiagram(Diagram diagram, PrintWriter out) {
    out.printf("```mermaid%nflowchart LR%n");
    for (int i = 0; i < diagram.nodes().size(); i++) {
      Diagram.Node node = diagram.nodes().get(i);
      String shape =
          switch (node.kind()) {
            case "store" -> "[(\"%s\")]";
            case "junction" -> "{{\"%s\"}}";
            case "forcing", "outlet" -> "([\"%s\"])";
            default -> "[[\"%s\"]]";
          };
      out.println("  n" + i + shape.replace("%s", node.label()));
    }
    for (Diagram.Edge edge : diagram.edges()) {
      String label = edge.label().isEmpty() ? "" : "|" + edge.label() + "|";
      out.println("  n" + edge.from() + " -->" + label + " n" + edge.to());
    }
    out.println("```");
  }
}
