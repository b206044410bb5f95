package org.thalweg.io.yaml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.thalweg.model.InputException;
import org.thalweg.testing.Fuzz;

class YamlFileTest {
  private static final String SAMPLE =
      """
      base: &base {k: 1e-3, cap: .inf}
      store: {<<: *base, k: 2}
      when: 2020-01-31 06:00
      on: yes
      nothing: null
      """;

  private static YamlNode parse(String text) {
    return YamlFile.parse(Path.of("a.yml"), text);
  }

  @Test
  void readsScalarsAndMerges() {
    YamlNode root = parse(SAMPLE);
    assertThat(root.get("base").get("k").number()).isEqualTo(0.001);
    assertThat(root.get("store").get("k").number()).isEqualTo(2);
    assertThat(root.get("store").get("cap").number()).isInfinite();
    assertThat(root.get("when").dateTime()).isEqualTo(LocalDateTime.of(2020, 1, 31, 6, 0));
    assertThat(root.get("on").flag(false)).isTrue();
    assertThat(root.get("nothing").get("deeper").isPresent()).isFalse();
  }

  @Test
  void namesTheLineTheKeyAndTheNearestSpelling() {
    assertThatThrownBy(() -> parse(SAMPLE).get("store").allowOnly("k", "cup"))
        .hasMessageContainingAll("a.yml, line 1", "cap", "did you mean 'cup'?");
    assertThatThrownBy(() -> parse("a: 1\na: 2")).hasMessageContaining("also on line 1");
    assertThatThrownBy(() -> parse("a: 1,5").get("a").number()).hasMessageContaining("such as 2.5");
  }

  @Test
  void refusesRunawayAliasesAndNesting() {
    StringBuilder doubling = new StringBuilder("a0: &a0 [x, x]\n");
    for (int i = 1; i < 40; i++) {
      doubling.append(String.format(Locale.ROOT, "a%d: &a%d [*a%d, *a%d]\n", i, i, i - 1, i - 1));
    }
    for (String text : List.of(doubling.toString(), "a: &a [*a]", "[".repeat(100_000))) {
      assertThatThrownBy(() -> parse(text)).isInstanceOf(InputException.class);
    }
  }

  @Test
  void damagedTextGivesNodesOrAnInputError() {
    Fuzz.text(SAMPLE, text -> parse(text).get("when").dateTime());
  }

  @Test
  void refusesEndlessWordsAndListsButNotLongLines() {
    String run = "x".repeat(4_000_000);
    for (String line : List.of("#" + run, "b: " + run, "b: '" + run + "'", "b: |\n " + run)) {
      assertThatThrownBy(() -> parse("a: 1\n" + line))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("100000 characters");
    }
    assertThat(parse("a: [" + "12.5, ".repeat(50_000) + "]").get("a").list()).hasSize(50_000);
    assertThatThrownBy(() -> parse("a: [" + "1, ".repeat(3_000_000) + "]"))
        .hasMessageContaining("limit of 1000000 values");
  }
}
