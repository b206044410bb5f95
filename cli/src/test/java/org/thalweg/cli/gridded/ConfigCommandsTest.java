package org.thalweg.cli.gridded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.thalweg.cli.Invocation.thalweg;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.thalweg.testing.Checkout;

class ConfigCommandsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "gridded, gridded/dem.asc mhm/input/meteo/pre.nc mhm/input/meteo/pet.nc",
    "flex, flex/weather.csv",
    "arma, arma/flood.csv",
    "buckets, mnished/forcing.csv",
    "mhm, mhm"
  })
  void everyStarterRunsOnceItsFilesAreThere(String family, String inputs) throws IOException {
    Path config = folder.resolve("start.yml");
    thalweg("init", family, "--out", config).success();
    assertThat(thalweg("check", config).refusal()).contains(folder.toString());
    for (String input : inputs.split(" ", -1)) {
      Path file = Checkout.path("examples/" + input);
      try (Stream<Path> tree = Files.walk(file)) {
        for (Path part : tree.toList()) {
          Files.copy(part, folder.resolve(file.getParent().relativize(part)));
        }
      }
    }
    assertThat(thalweg("run", config, "--out", folder.resolve("out")).success())
        .contains("Water balance");
  }

  @Test
  void neverOverwritesAConfig() throws IOException {
    Path config = Files.writeString(folder.resolve("mine.yml"), "mine");
    assertThat(thalweg("init", "--out", config).refusal()).contains("exists already");
    assertThat(config).hasContent("mine");
    assertThat(thalweg("init", "flx").refusal()).contains("did you mean 'flex'?");
  }

  @Test
  void importsIntoANewFolderWithAnAwkwardName() {
    Path config = folder.resolve("my \"basin\": #1/basin.yml");
    Path example = Checkout.path("examples/mhm");
    thalweg("import", example, "--out", config).success();
    assertThat(thalweg("run", config, "--out", folder.resolve("out")).success())
        .contains("Q_101  KGE 0.795");
    assertThat(thalweg("import", example, "--domain", 2).refusal()).contains("from 1 to 1");
    assertThat(thalweg("import", config).refusal()).contains("no mHM set-up");
  }

  @Test
  void regionalisedGr4jCalibratesOnTheMoselle() throws IOException {
    String input = Checkout.reference("mhm/test_domain/input").toString();
    String text = Files.readString(Checkout.path("benchmarks/moselle_gr4j.yml"));
    Path config = Files.writeString(folder.resolve("gr4j.yml"), text.replace("INPUT", input));
    List<String> soils = new ArrayList<>(List.of("class,clay,sand"));
    for (String line : Files.readAllLines(Path.of(input, "morph/soil_classdefinition.txt"))) {
      String[] fields = line.strip().split("\\s+", -1);
      if (fields.length > 5 && fields[1].equals("1")) {
        soils.add(fields[0] + "," + fields[4] + "," + fields[5]);
      }
    }
    Files.write(folder.resolve("soils.csv"), soils);
    thalweg("calibrate", config, "--budget", 150, "--out", folder.resolve("fit")).success();
    String summary = Files.readString(folder.resolve("fit/summary.json"));
    double score = JsonParser.parseString(summary).getAsJsonObject().get("score").getAsDouble();
    assertThat(score).isBetween(0.85, 1.0);
  }
}
