package org.thalweg.setup;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.thalweg.io.yaml.YamlFile;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;
import org.thalweg.model.Results;
import org.thalweg.model.Setup;
import org.thalweg.model.SimulationException;
import org.thalweg.setup.config.Config;
import org.thalweg.setup.flex.ArmaFamily;
import org.thalweg.setup.flex.FlexFamily;
import org.thalweg.testing.Checkout;

/** A damaged config either runs to finite numbers, or is refused in the proper way. */
class FlexFuzzTest {
  private static final List<String> EXAMPLES =
      List.of(
          "flex/network",
          "flex/schemes",
          "flex/hymod",
          "flex/gr4j-classic",
          "flex/coupled",
          "arma/reach",
          "arma/coupled");
  private static final List<String> ODD =
      List.of(
          "", "0", "-1", "1e308", "1e-320", ".inf", "rest", "[]", "{}", "[[1]]", "{a: 1}", "a.b",
          "'.'", "''", "~", "P", "S0");
  private static final Pattern WORD = Pattern.compile("[\\w.-]+");

  @Property(tries = 600, seed = "8")
  void noDamageGivesAStackTraceOrANaN(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    Path file = Checkout.path("examples/" + EXAMPLES.get(random.nextInt(EXAMPLES.size())) + ".yml");
    String text = Files.readString(file).replaceAll("#.*", "");
    List<MatchResult> words = WORD.matcher(text).results().toList();
    MatchResult victim = words.get(2 + random.nextInt(words.size() - 2));
    String replacement =
        random.nextBoolean()
            ? ODD.get(random.nextInt(ODD.size()))
            : words.get(random.nextInt(words.size())).group();
    String damaged = text.substring(0, victim.start()) + replacement + text.substring(victim.end());
    try {
      Config config = Config.of(YamlFile.parse(file, damaged), new Notices());
      Setup setup =
          text.contains("model: arma") ? ArmaFamily.load(config) : FlexFamily.load(config);
      Results results = new Results(setup.results());
      int steps = Math.min(30, setup.clock().steps());
      setup.newModel().advance(steps, results);
      assertThat(Arrays.stream(results.series(0), 0, steps).allMatch(Double::isFinite))
          .as(damaged)
          .isTrue();
    } catch (InputException | SimulationException refusal) {
      assertThat(refusal.getMessage()).as(damaged).isNotBlank().doesNotContain("null");
    }
  }
}
