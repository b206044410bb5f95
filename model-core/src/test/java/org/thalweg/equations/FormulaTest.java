package org.thalweg.equations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulaTest {
  private static final Map<String, double[]> VALUES =
      Map.of("a", new double[] {2}, "clay", new double[] {10, 20, 40});

  private static double[] evaluate(String text) {
    return Formula.parse(text, VALUES.keySet()).evaluate(VALUES::get);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          1 + 2 * 3; 7
          (1 + 2) * 3; 9
          10 - 3 - 2; 5
          12 / a / 3; 2
          -a ^ 2; -4
          a ** 3 ** 2; 512
          a ^ -1; 0.5
          1.5e2 + .5 + 1.; 151.5
          1 + 1 == a; 1
          (a < 2) + (a <= 2) + (a > 2) + (a >= 2) + (a != 2); 2
          min(a, 1) + max(a, 1) + abs(-4) + sqrt(9); 10
          log(exp(a)) + log10(1000) + sin(0) + cos(0) + tanh(0); 6
          if(a > 5, log(-1), 3); 3
          """)
  void followsTheRulesOfArithmetic(String text, double expected) {
    assertThat(evaluate(text)).containsExactly(new double[] {expected}, within(1e-15));
  }

  @Test
  void readsATypesettersSigns() {
    assertThat(Formula.parse("7\u00a0− 2 × 3·0.5").evaluate(name -> new double[0]))
        .containsExactly(4);
  }

  @Test
  void spreadsCoefficientsOverMaps() {
    assertThat(evaluate("if(clay < 30, a * clay, a)")).containsExactly(20, 40, 2);
    assertThat(Formula.parse("clay + a * clay", VALUES.keySet()).names())
        .containsExactly("clay", "a");
  }

  @Test
  void neverHidesAnUndefinedValue() {
    for (String text : List.of("log(-1) > 0", "if(0/0, 1, 2)", "max(sqrt(-1), 1)", "(0/0) ^ 0")) {
      assertThat(evaluate(text)[0]).as(text).isNaN();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          cley * 2; neither a map nor a coefficient
          exit(1); no function
          a.b; neither a map nor a coefficient
          2 a; does not fit at character 3
          1,5; does not fit at character 2
          1 < a < 3; does not fit at character 7
          a = 1; does not fit at character 3
          (a + 1; ends too early
          min(a); wrong number of arguments
          """)
  void explainsFaults(String text, String message) {
    assertThatThrownBy(() -> evaluate(text))
        .isInstanceOf(FormulaException.class)
        .hasMessageContaining(message);
  }

  @Test
  void limitsLengthAndDepth() {
    assertThat(evaluate("1+".repeat(Parser.LONGEST / 2 - 1) + "1")).containsExactly(1000);
    assertThatThrownBy(() -> evaluate("1+".repeat(Parser.LONGEST))).hasMessageContaining("longer");
    for (String opening : List.of("(", "-", "a^", "abs(")) {
      assertThatThrownBy(() -> evaluate(opening.repeat(400))).hasMessageContaining("nested");
    }
  }

  @Test
  void computesOrRefusesAnyText() {
    List<String> pieces =
        List.of(
            "a", "clay", "1", "1e999", ".", "e", "+", "-", "*", "/", "^", "(", ")", ",", "<", "=",
            "min(", "if(", " ", "\n", "é", "'", "\0");
    Random random = new Random(8);
    int computed = 0;
    for (int trial = 0; trial < 20_000; trial++) {
      StringBuilder text = new StringBuilder();
      random.ints(random.nextInt(9), 0, pieces.size()).forEach(i -> text.append(pieces.get(i)));
      try {
        assertThat(evaluate(text.toString()).length).isIn(1, 3);
        computed++;
      } catch (FormulaException refusal) {
        assertThat(refusal.remedy()).isNotBlank();
      }
    }
    assertThat(computed).isGreaterThan(300);
  }
}
