package org.thalweg.report.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

class ChartTest {
  private static Document parse(String svg) throws Exception {
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(new InputSource(new StringReader(svg)));
  }

  private static List<String> labels(ChartAxis axis, double... values) {
    return Scale.fit(axis, List.of(values), 0, 0, 100).ticks().stream()
        .map(Scale.Tick::label)
        .toList();
  }

  @Test
  void keepsNamesAsText() throws Exception {
    String name = "<script>a & \"b\"</script>";
    double[] values = {1, 2};
    Document svg =
        parse(
            new Chart(name, ChartAxis.linear(name), ChartAxis.log(name))
                .line(name, values, values)
                .svg());
    assertThat(svg.getElementsByTagName("script").getLength()).isZero();
    assertThat(svg.getDocumentElement().getTextContent()).contains(name);
  }

  @Test
  void choosesRoundTicks() {
    assertThat(labels(ChartAxis.linear(""), 0, 0.7)).startsWith("0", "0.1", "0.2", "0.3");
    assertThat(labels(ChartAxis.log(""), 0.1, 0, 6))
        .containsExactly("0.1", "0.2", "0.5", "1", "2", "5");
    double start = (double) LocalDate.of(1992, 1, 1).toEpochDay();
    assertThat(labels(ChartAxis.dates(), start, start + 1095)).startsWith("1992-01", "1992-07");
    assertThat(labels(ChartAxis.dates(), start, start + 1)).startsWith("1992-01-01", "03:00");
    assertThat(labels(ChartAxis.dates(), start, start + 40_000)).startsWith("2000", "2020");
  }

  @Test
  void drawsAnyValuesWithFiniteCoordinates() throws Exception {
    double[] awkward = {0, -1, 1, 1 + 1e-15, 1e-320, 1e300, Double.NaN, Double.POSITIVE_INFINITY};
    Random random = new Random(2);
    for (int trial = 0; trial < 200; trial++) {
      double[] y = random.ints(trial % 4, 0, awkward.length).mapToDouble(i -> awkward[i]).toArray();
      Chart chart = new Chart("", ChartAxis.linear("x"), ChartAxis.log("y"));
      String svg = chart.line("a", y, y).area("b", y, y).points("c", y, y).svg();
      assertThat(svg).doesNotContain("NaN", "Infinity", "922337203");
      assertThat(parse(svg).getDocumentElement().getTagName()).isEqualTo("svg");
    }
  }

  @Test
  void thinsLongSeries() {
    double[] x = IntStream.range(0, 200_000).asDoubleStream().toArray();
    double[] y = new Random(1).doubles(x.length).toArray();
    assertThat(new Chart("", ChartAxis.dates(), ChartAxis.linear("")).line("", x, y).svg())
        .hasSizeBetween(10_000, 30_000);
  }

  @Test
  void roundsForTheEye() {
    assertThat(Figures.significant(10964.8, 3)).isEqualTo("10965");
    assertThat(Figures.significant(0.012345, 3)).isEqualTo("0.0123");
    assertThat(Figures.significant(-2.345e-13, 2)).isEqualTo("-2.3e-13");
    assertThat(Figures.fixed(-0.0001, 2)).isEqualTo("0.00");
    assertThat(Figures.fixed(Double.NaN, 2)).isEqualTo("n/a");
  }
}
