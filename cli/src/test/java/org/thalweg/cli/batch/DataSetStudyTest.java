package org.thalweg.cli.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.thalweg.cli.Invocation.thalweg;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.thalweg.analysis.Sample;
import org.thalweg.cli.Invocation;
import org.thalweg.io.csv.CsvTable;
import org.thalweg.model.Notices;
import org.thalweg.testing.Checkout;

/** Studies of synthetic folders in the layouts of CAMELS and Caravan. */
class DataSetStudyTest {
  private static final String REST = "structures: [gr5j]\ntemplate: {calibration: {budget: 10}}\n";

  @TempDir Path folder;

  private void write(String file, String text) throws IOException {
    Files.createDirectories(folder.resolve(file).getParent());
    Files.writeString(folder.resolve(file), text);
  }

  /**
   * Writes a row for each day of the example, given its date, P, T, PET and Q, which is 1 in gaps.
   */
  private void writeDays(String file, String header, Function<String[], String> row)
      throws IOException {
    write(
        file,
        Files.readAllLines(Checkout.path("examples/flex/weather.csv")).stream()
            .skip(1)
            .map(line -> row.apply((line.endsWith(",") ? line + "1" : line).split(",", -1)))
            .collect(Collectors.joining("\n", header, "\n")));
  }

  private Invocation study(String text) throws IOException {
    write("study.yml", text);
    return thalweg("study", folder.resolve("study.yml"), "--out", folder.resolve("out"));
  }

  private CsvTable scores() {
    return CsvTable.read(folder.resolve("out/scores.csv"), new Notices());
  }

  private static double runoffRatio() {
    CsvTable days = CsvTable.read(Checkout.path("examples/flex/weather.csv"), new Notices());
    return Arrays.stream(days.numbers("Q"))
            .map(q -> Double.isNaN(q) ? 1 : q)
            .average()
            .orElseThrow()
        / Sample.mean(days.numbers("P"));
  }

  @Test
  void readsCamelsWithItsAreasAndItsChoiceOfWeather() throws IOException {
    String data = "camels/basin_dataset_public_v1p2/";
    write(
        "camels/camels_attributes_v2.0/camels_name.txt",
        "gauge_id;huc_02;gauge_name\n01013500;01;Fish River, Maine\n02013500;02;Other\n");
    for (String id : List.of("01013500", "02013500")) {
      for (String source : List.of("daymet/01/%s_lump_cida", "nldas/01/%s_lump_nldas")) {
        double factor = source.startsWith("nldas") ? 2 : 1;
        writeDays(
            data + "basin_mean_forcing/" + source.formatted(id) + "_forcing_leap.txt",
            "  46.84\n 353.00\n86400000\nYear Mnth Day Hr\tPRCP(mm/day)\tTmax(C)\tTmin(C)\n",
            day ->
                "%s 12\t%s\t%s\t%s"
                    .formatted(
                        day[0].replace('-', ' '),
                        factor * Double.parseDouble(day[1]),
                        day[2],
                        day[2]));
      }
    }
    // On 86.4 km2, a millimetre a day is a cubic metre a second.
    writeDays(
        data + "usgs_streamflow/01/01013500_streamflow_qc.txt",
        "",
        day ->
            "01013500 %s %s A"
                .formatted(day[0].replace('-', ' '), Double.parseDouble(day[4]) / 0.028316846592));

    assertThat(study("basins: camels\n" + REST).refusal())
        .contains("the weather is daymet", "basin '02013500': it has no value for 'observed'");
    assertThat(scores().texts("basin")).containsExactly("01013500");
    assertThat(scores().numbers("observed_runoff_ratio")[0]).isCloseTo(runoffRatio(), within(1e-9));
    assertThat(folder.resolve("out/report.html")).content().contains("Fish River, Maine");

    study("basins: {from: camels, weather: nldas, only: [01013500]}\n" + REST).success();
    assertThat(scores().numbers("observed_runoff_ratio")[0])
        .isCloseTo(runoffRatio() / 2, within(1e-9));
  }

  @Test
  void readsCaravanAndJoinsItsAttributes() throws IOException {
    for (String set : List.of("camelsgb", "hysets")) {
      String tables = "caravan/attributes/" + set + "/attributes_";
      write(tables + "other_" + set + ".csv", "gauge_id,gauge_lat\n" + set + "_1,51\n");
      write(tables + "caravan_" + set + ".csv", "gauge_id,aridity\n" + set + "_1,0.8\n");
      write("caravan/timeseries/netcdf/" + set + "/" + set + "_1.nc", "the table is preferred");
      writeDays(
          "caravan/timeseries/csv/" + set + "/" + set + "_1.csv",
          "date,total_precipitation_sum,temperature_2m_mean,potential_evaporation_sum,streamflow\n",
          day -> String.join(",", day));
    }
    String pet = "{pet: {method: oudin, latitude: {gauge_lat}}, ";
    study(
            "basins: caravan\nlearn: {attributes: aridity, epochs: 1}\n"
                + REST.replaceFirst("\\{", pet))
        .success();
    assertThat(scores().texts("basin")).containsOnly("camelsgb_1", "hysets_1");
    assertThat(scores().texts("period")).containsOnly("calibration", "ungauged");
    assertThat(scores().numbers("observed_runoff_ratio")[0]).isCloseTo(runoffRatio(), within(1e-9));
  }

  @Test
  void refusesAFolderOfOtherThings() throws IOException {
    write("data/notes.csv", "a,b\n1,2\n");
    assertThat(study("basins: data\n" + REST).refusal()).contains("no basins of CAMELS or Caravan");
  }
}
