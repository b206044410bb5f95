package org.thalweg.cli.arma;

import static org.assertj.core.api.Assertions.assertThat;
import static org.thalweg.cli.Invocation.thalweg;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.thalweg.routing.arma.ArmaFit;
import org.thalweg.routing.arma.ArmaSetup;
import org.thalweg.routing.arma.Response;
import org.thalweg.routing.arma.UnitHydrograph;
import org.thalweg.setup.Setups;
import org.thalweg.testing.Checkout;

class FitArmaCommandTest {
  @TempDir Path folder;

  @Test
  void printsCoefficientsThatAConfigTakesAsTheyAre() throws IOException {
    String printed = thalweg("fit-arma", "--cascade", "2.5,1", "--out", folder).success();
    Path config = folder.resolve("pasted.yml");
    Files.writeString(config, "model: arma\nforcing: coupler\nstart: 2020-01-01\n" + printed);
    Response pasted = ((ArmaSetup) Setups.load(config)).reach().responses().get(0);
    Response fitted = Response.fitted(0, new UnitHydrograph.Cascade(2.5, 1), ArmaFit.DEFAULT);
    assertThat(pasted.ar()).containsExactly(fitted.ar());
    assertThat(pasted.ma()).containsExactly(fitted.ma());
    assertThat(printed).contains("8 coefficients stand for 26 ordinates");
    assertThat(folder.resolve("response.svg"))
        .content()
        .contains("unit hydrograph", "ARMA response");
  }

  @Test
  void showsEveryResponseOfAConfig() {
    assertThat(
            thalweg("fit-arma", Checkout.path("examples/arma/coupled.yml"), "--out", folder)
                .success())
        .contains("diffusion, u = 4", "ar: [0.9, -0.15]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--diffusion|2,5|three numbers",
        "--diffusion|2,-5,4|'d' cannot be -5",
        "--cascade|NaN,1|'n' cannot be NaN",
        "--cascade|2,1e9|limit of 100000 steps",
        "--max-ar-order|3|give one of"
      })
  void refusesWhatCannotBeFitted(String option, String value, String complaint) {
    assertThat(thalweg("fit-arma", option, value, "--out", folder).refusal()).contains(complaint);
    assertThat(folder).isEmptyDirectory();
  }
}
