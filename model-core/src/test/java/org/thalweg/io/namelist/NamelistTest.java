package org.thalweg.io.namelist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.thalweg.model.InputException;
import org.thalweg.testing.Fuzz;

class NamelistTest {
  private static final String SAMPLE =
      """
      stray text / ! &main is not here
      &other this ' is not parsed /
      &MAIN ! a comment
        Step = 01, ratio = 1d-2 on = .TRUE., off = f
        name = 'it''s a/b, ! c  '
        whole = 2*1.5, , 4
                5
        whole(3) = 3  whole = 2*, 1*, 40
        run(2) = 20, 30,
        id(2,1:2) = 7, 8   geo(3,:) = 1 2 3
        period(2)%year = 1990
      /
      &main step = 2 /
      """;

  private static Group group(String text) {
    return Namelist.parse(Path.of("a.nml"), text).group("main");
  }

  @Test
  void readsEveryForm() {
    Group main = group(SAMPLE);
    assertThat(main.get("step").integer(0, 9)).isEqualTo(1);
    assertThat(main.get("ratio").number()).isEqualTo(0.01);
    assertThat(main.get("on").flag(false)).isTrue();
    assertThat(main.get("off").flag(true)).isFalse();
    assertThat(main.get("name").text()).isEqualTo("it's a/b, ! c");
    assertThat(IntStream.rangeClosed(1, 6).mapToDouble(i -> main.get("whole", i).number(-1)))
        .containsExactly(1.5, 1.5, 3.0, 40.0, 5.0, -1.0);
    assertThat(main.get("run", 1).isPresent()).isFalse();
    assertThat(main.get("run", 3).number()).isEqualTo(30);
    assertThat(main.get("id", 2, 2, 50).number()).isEqualTo(8);
    assertThat(main.get("id", 1, 2, 50).isPresent()).isFalse();
    assertThat(main.get("geo", 3, 3, 25).number()).isEqualTo(3);
    assertThat(main.get("period%year", 2).place())
        .isEqualTo("line 11, key 'period(2)%year' in &main");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          &main stepp = 1 /           | did you mean 'step'?
          &main step = 0,6 /          | write decimals with a point
          &main step = 1.5 /          | give a whole number
          &main step = 99 /           | between 0 and 9
          &main step(0) = 1 /         | count from 1
          &main step(1) = 1 /         | takes 0 indices
          &main step = 1 &next /      | close it with a slash
          &main step = 'a /           | closing quote
          &main step = 2000000000*1 / | limit of 100000 values
          &main /                     | a value is required
          &mian step = 1 /            | correct the spelling of &mian
          """)
  void explainsFaults(String text, String message) {
    assertThatThrownBy(() -> group(text).allowOnly("step").get("step").integer(0, 9))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void damagedTextGivesValuesOrAnInputError() {
    Fuzz.text(
        SAMPLE,
        text -> {
          Group main = group(text);
          main.get("step").integer(0, 9, 1);
          main.get("name").text("");
          main.get("whole", 4).number(0);
          main.get("geo", 3, 2, 25).number(0);
        });
  }
}
