package org.thalweg.structure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.thalweg.equations.Expr;
import org.thalweg.equations.Program;
import org.thalweg.equations.machine.Kernel;
import org.thalweg.equations.machine.Machine;
import org.thalweg.flex.Presets;
import org.thalweg.model.Notices;
import org.thalweg.model.Precision;
import org.thalweg.testing.Checkout;

class LibraryTest {
  private static final Pattern EXAMPLE = Pattern.compile("# Example: (.*) gives (.*)\\.\n");

  static List<String> names() {
    return Library.names();
  }

  /** The others are held to whole runs, in {@link MarrmotTest} and {@link EveryPresetTest}. */
  static List<String> exemplified() {
    return names().stream()
        .filter(name -> !name.startsWith("marrmot/") && !Presets.names().contains(name))
        .toList();
  }

  @Test
  void theIndexListsEveryFile() throws IOException {
    Path folder = Checkout.path("model-core/src/main/resources/org/thalweg/library");
    try (Stream<Path> files = Files.walk(folder)) {
      assertThat(
              files
                  .filter(Files::isRegularFile)
                  .map(folder::relativize)
                  .filter(file -> file.getNameCount() > 1)
                  .map(file -> file.subpath(1, file.getNameCount()).toString().replace(".yml", "")))
          .containsExactlyInAnyOrderElementsOf(names());
    }
  }

  @ParameterizedTest
  @MethodSource("names")
  void unitsFit(String name) {
    Notices notices = new Notices();
    UnitCheck.run(Library.find(name).orElseThrow(), notices);
    assertThat(notices.entries()).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("exemplified")
  void theWorkedExampleHolds(String name) {
    Matcher example = EXAMPLE.matcher(Library.text(name).orElseThrow());
    assertThat(example.find()).as("there is an example").isTrue();
    Map<String, Double> given = values(example.group(1));
    Program program = new Program();
    Expr day = program.constant(1);
    Instance instance =
        Library.structure(name)
            .into(
                program,
                new Surroundings.Plain(
                    own -> program.constant(given.getOrDefault(own.name(), own.value())),
                    forcing -> program.constant(given.get(forcing)),
                    day,
                    day),
                Precision.DOUBLE);
    instance.stocks().stream()
        .filter(Instance.Stock::implicit)
        .forEach(stock -> instance.solve(stock, Instance.LIMITS));
    Map<String, Double> expected = values(example.group(2));
    Map<String, Expr> rows = new HashMap<>();
    expected
        .keySet()
        .forEach(
            key ->
                rows.put(
                    key,
                    program.keep(key.equals("result") ? instance.result() : instance.value(key))));
    Machine machine = new Machine(Kernel.of(program, Precision.DOUBLE), 1);
    for (Instance.Stock stock : instance.stocks()) {
      machine.row(program.rowOf(stock.row()))[0] =
          given.getOrDefault(stock.path(), stock.initial().value());
    }
    machine.derive();
    machine.run(1, new Notices());
    expected.forEach(
        (key, value) ->
            assertThat(machine.row(program.rowOf(rows.get(key)))[0])
                .as(key)
                .isCloseTo(value, within(1e-8)));
  }

  private static Map<String, Double> values(String list) {
    return Arrays.stream(list.split(", "))
        .map(pair -> pair.split(" = "))
        .collect(Collectors.toMap(pair -> pair[0], pair -> Double.valueOf(pair[1])));
  }
}
