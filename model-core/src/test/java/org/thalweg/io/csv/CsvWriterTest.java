package org.thalweg.io.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvWriterTest {
  @Test
  void keepsLabelsAsTextAndGapsEmpty() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (CsvWriter writer = new CsvWriter(bytes)) {
      writer.texts(List.of("date", "=1+1", "a,\"b\"", "Th\u00FCr")).endRow();
      writer.plain("1992-01-01").number(-0.5).number(Double.NaN).number(3).endRow();
    }
    assertThat(bytes.toString(UTF_8))
        .isEqualTo("date,'=1+1,\"a,\"\"b\"\"\",Th\u00FCr\n1992-01-01,-0.5,,3\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0",
        "-0",
        "1",
        "1200",
        "0.1",
        "0.0001",
        "1e-5",
        "123.456",
        "1e16",
        "2e23",
        "1e23",
        "5e-324",
        "0.30000000000000004",
        "9007199254740992",
        "1.7976931348623157e308"
      })
  void writesTheShortestText(String text) {
    assertThat(ShortestDecimal.of(Double.parseDouble(text))).isEqualTo(text);
  }

  @Test
  void noShorterTextReadsBackAndOurParserAgrees() {
    Random random = new Random(1);
    for (int trial = 0; trial < 20_000; trial++) {
      double value =
          switch (trial % 4) {
            case 0 -> Double.longBitsToDouble(random.nextLong(1, 0x7FF0_0000_0000_0000L));
            case 1 -> Math.scalb(1.0, random.nextInt(-1074, 1024));
            case 2 -> random.nextInt(1, 1_000_000) / 1000.0;
            default -> Math.scalb(random.nextDouble(), random.nextInt(-50, 60));
          };
      String text = ShortestDecimal.of(value);
      assertThat(Double.parseDouble(text)).isEqualTo(value);
      assertThat(NumberText.parse(text, '.')).isEqualTo(value);
      int digits = new BigDecimal(text).stripTrailingZeros().precision();
      for (RoundingMode mode : List.of(RoundingMode.UP, RoundingMode.DOWN)) {
        BigDecimal shorter = new BigDecimal(value).round(new MathContext(digits - 1, mode));
        assertThat(digits == 1 || Double.parseDouble(shorter.toString()) != value)
            .as(text)
            .isTrue();
      }
    }
  }
}
