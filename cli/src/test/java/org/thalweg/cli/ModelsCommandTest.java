package org.thalweg.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.thalweg.cli.Invocation.thalweg;

import org.junit.jupiter.api.Test;
import org.thalweg.flex.Presets;
import org.thalweg.structure.Library;

class ModelsCommandTest {
  @Test
  void listsEveryPreset() {
    assertThat(
            thalweg("models").success().lines().skip(1).map(line -> line.strip().split(" ", 2)[0]))
        .containsExactlyElementsOf(Presets.all());
  }

  @Test
  void printsOneAsItsFile() {
    assertThat(thalweg("models", "marrmot/hbv").success())
        .isEqualTo(Library.text("marrmot/hbv").orElseThrow());
  }

  @Test
  void suggestsTheFamilyOfAName() {
    assertThat(thalweg("models", "topmodel").err()).contains("did you mean 'marrmot/topmodel'?");
  }
}
