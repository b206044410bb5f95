package org.thalweg.cli.ngen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.thalweg.cli.Invocation.edit;
import static org.thalweg.cli.Invocation.thalweg;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.thalweg.cli.Invocation;
import org.thalweg.testing.Checkout;

class NgenCommandsTest {
  private static final Path EXAMPLE = Checkout.path("examples/ngen");
  private static final Path CATCHMENTS = EXAMPLE.resolve("catchments.geojson");

  @TempDir Path folder;

  private Invocation init(Path hydrofabric, String template) throws IOException {
    return thalweg(
        "init-ngen",
        hydrofabric,
        "--template=" + Files.writeString(folder.resolve("template.yml"), template),
        "--forcing=" + EXAMPLE.resolve("forcing"),
        "--start=2020-06-01",
        "--end=2020-06-02",
        "--out=" + folder.resolve("out"));
  }

  private static String daily(String latitude) {
    return "model: flex\npreset: gr4j-classic\nforcing: old.csv\nend: 1999-01-01\n"
        + "pet: {method: oudin, latitude: "
        + latitude
        + "}\nnodes: {outlet: {area: {area}, units: {gr4j-classic: 1}}}\n";
  }

  @Test
  void exampleAgrees() {
    assertThat(thalweg("check-ngen", EXAMPLE.resolve("realization.json")).success())
        .contains("agrees with 1 config");
  }

  @Test
  void pairIsWrittenWithOneStartAndEachCatchmentsValues() throws IOException {
    init(CATCHMENTS, daily("{latitude}")).success();
    assertThat(folder.resolve("out/config/cat-1.yml"))
        .content()
        .contains("2020-06-01 00:00:00", "latitude: 44.50000", "area: 14.1", "host: ngen")
        .doesNotContain("1999");
    assertThat(folder.resolve("out/realization.json"))
        .content()
        .contains("\"2020-06-01 00:00:00\"", "\"2020-06-02 23:00:00\"");
    assertThat(init(CATCHMENTS, daily("1")).refusal()).contains("exists already");
    thalweg("check-ngen", folder.resolve("out/realization.json")).success();
  }

  @Test
  void faultyTemplateLeavesNoFolder() throws IOException {
    assertThat(init(CATCHMENTS, daily("{latitud}")).refusal()).contains("did you mean 'latitude'");
    assertThat(init(CATCHMENTS, "model: flex\npreset: hymod\n").refusal())
        .contains("nothing provides the input 'water_potential_evaporation_flux'");
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void geoPackageInAlbersGivesDegrees() throws IOException, SQLException {
    // A square with heights about the origin of EPSG:5070, which is at 96 W and 23 N.
    ByteBuffer geometry = ByteBuffer.allocate(8 + 9 + 13 + 5 * 24).putLong(0x4750L << 48);
    geometry.put((byte) 0).putInt(1006).putInt(1).put((byte) 0).putInt(1003).putInt(1).putInt(5);
    for (int[] corner : new int[][] {{-1, -1}, {-1, 1}, {1, 1}, {1, -1}, {-1, -1}}) {
      geometry.putDouble(500.0 * corner[0]).putDouble(500.0 * corner[1]).putDouble(99);
    }
    Path file = folder.resolve("a fabric?.gpkg");
    try (Connection database = DriverManager.getConnection("jdbc:sqlite:" + file.toUri());
        Statement sql = database.createStatement()) {
      sql.executeUpdate(
          """
          CREATE TABLE gpkg_spatial_ref_sys AS SELECT 7 AS srs_id, 'EPSG' AS organization,
            5070 AS organization_coordsys_id, '' AS definition;
          CREATE TABLE gpkg_geometry_columns AS SELECT 'divides' AS table_name,
            'geom' AS column_name, 7 AS srs_id;
          CREATE TABLE divides AS SELECT 'wb-1' AS id, 'cat-1' AS divide_id, 1.0 AS areasqkm,
            x'%s' AS geom
          """
              .formatted(HexFormat.of().formatHex(geometry.array())));
    }
    assertThat(Hydrofabric.read(file).get(0).values())
        .containsEntry("id", "cat-1")
        .containsEntry("longitude", "-96.00000")
        .containsEntry("latitude", "23.00000");
    Files.writeString(file, "no database");
    assertThat(init(file, daily("1")).refusal()).contains("cannot be read");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          config/cat-1.yml | 2020-06-01 | 2020-01-01        | starts at 2020-01-01T00:00, and the realization at 2020-06-01
          config/cat-1.yml | step: 1 h  | 'step: 1 h\nend: 2020-06-01' | ends before
          config/cat-1.yml | host: ngen | threads: 1        | nothing provides the input 'atmosphere_bottom_air__temperature'
          config/cat-1.yml | beta       | betta             | did you mean
          realization.json | Smax       | Smx               | no variable 'Smx'
          realization.json | 250.0      | -1                | cannot be -1
          realization.json | 01 00:00   | 01T00:00          | cannot read this time
          realization.json | 3600       | 900               | use 3600
          realization.json | _depth     | _volume_flux      | would take the number for metres
          realization.json | {{id}}.csv | {{id}}.txt        | 0 files
          realization.json | libthalweg | libcfe            | no formulation has
          """)
  void disagreementIsFound(String file, String old, String replacement, String message)
      throws IOException {
    for (String name : new String[] {"realization.json", "config/cat-1.yml", "forcing/cat-1.csv"}) {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.copy(EXAMPLE.resolve(name), folder.resolve(name));
    }
    edit(folder.resolve(file), old, replacement);
    assertThat(thalweg("check-ngen", folder.resolve("realization.json")).refusal())
        .contains(message);
  }
}
