package org.thalweg.io.units;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UnitsTest {

  @ParameterizedTest
  @CsvSource({
    "mm d-1, mm, 1, 0",
    "mm/day, mm, 1, 0",
    "[mm/d], mm, 1, 0",
    "mm per day, mm, 1, 0",
    "millimetres day^-1, mm, 1, 0",
    "mm d⁻¹, mm, 1, 0",
    "mm/time step, mm, 1, 0",
    "kg m-2, mm, 1, 0",
    "kg m-2 s-1, mm, 86400, 0",
    "kg m**-2 s**-1, mm, 86400, 0",
    "kg/m2/s, mm, 86400, 0",
    "kg/(m^2*s), mm, 86400, 0",
    "Kg.m-2.s-1, mm, 86400, 0",
    "kg m^{-2} s^{-1}, mm, 86400, 0",
    "m of water equivalent, mm, 1000, 0",
    "-1 m, mm, -1000, 0",
    "mm/3hr, mm, 8, 0",
    "mm 3h-1, mm, 8, 0",
    "0.1 mm, mm, 0.1, 0",
    "inches, mm, 25.4, 0",
    "m, mm d-1, 1000, 0",
    "mm s^-1, mm h-1, 3600, 0",
    "K, degC, 1, -273.15",
    "degrees Celsius, K, 1, 273.15",
    "deg C, degC, 1, 0",
    "degree_Celsius, °C, 1, 0",
    "C, degC, 1, 0",
    "0.1 degC, degC, 0.1, 0",
    "degC, degF, 1.8, 32",
    "mm degC-1 d-1, mm K-1 d-1, 1, 0",
    "hPa, Pa, 100, 0",
    "W m-2, MJ m-2 d-1, 0.0864, 0",
    "W/m², J m**-2, 86400, 0",
    "m/s, km h-1, 3.6, 0",
    "m3 s-1, l/s, 1000, 0",
    "%, 1, 0.01, 0",
    "mm mm-1, -, 1, 0"
  })
  void convertsExactlyOverADay(String from, String to, double scale, double offset) {
    assertThat(Units.parse(from).to(Units.parse(to), 86_400))
        .isEqualTo(new Conversion(scale, offset));
  }

  @ParameterizedTest
  @CsvSource({"mm d-1, mm", "K, mm", "m3 s-1, mm s-1", "Pa, W m-2"})
  void refusesDifferentThings(String from, String to) {
    assertThatThrownBy(() -> Units.parse(from).to(Units.parse(to)))
        .hasMessage("'" + from + "' cannot be converted to '" + to + "'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "furlong", "mm/", "(mm", "mm)", "0 m", "((km9)9)9", "degrees"})
  void refusesWhatIsNoUnit(String text) {
    assertThatThrownBy(() -> Units.parse(text)).hasMessageContaining("is not a unit");
  }

  @Test
  void anyTextIsRefusedOrConvertsToItselfUnchanged() {
    String[] pieces = "m|kg|s|degF| | |/|(|)|-|2|0|1e9|^|*|.|per |%|é".split("\\|", -1);
    Random random = new Random(2);
    int read = 0;
    for (int trial = 0; trial < 20_000; trial++) {
      StringBuilder text = new StringBuilder();
      random.ints(random.nextInt(8), 0, pieces.length).forEach(i -> text.append(pieces[i]));
      Optional<Units> units = Units.tryParse(text.toString());
      if (units.isPresent()) {
        read++;
        assertThat(units.get().to(units.get())).as("%s", text).isEqualTo(Conversion.IDENTITY);
      }
    }
    assertThat(read).isGreaterThan(1000);
  }
}
