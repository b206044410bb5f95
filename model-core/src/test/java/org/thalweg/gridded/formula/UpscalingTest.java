package org.thalweg.gridded.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UpscalingTest {
  @ParameterizedTest
  @CsvSource({
    "ARITHMETIC, 4.25, 0.1, 2",
    "GEOMETRIC, 3.363585661014858, 0.1, 0",
    "HARMONIC, 2.4615384615384617, 0.1, 0",
    "MAJORITY, 4, 0.1, 0",
    "MAXIMUM_DIFFERENCE, 7, 0, 4"
  })
  void reducesEachCoarseCell(Upscaling operator, double mixed, double equal, double withZero) {
    double[] fine = {8, 4, 1, 4, 0.1, 0.1, 0.1, 4, 0};
    double[] coarse = operator.apply(fine, new int[] {0, 4, 7, 9});
    assertThat(coarse[0]).isCloseTo(mixed, within(1e-14));
    assertThat(coarse[1]).isEqualTo(equal);
    assertThat(coarse[2]).isEqualTo(withZero);
  }
}
