package org.thalweg.forcing.place;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.thalweg.io.vector.Feature;
import org.thalweg.io.vector.GeoJsonWriter;
import org.thalweg.io.yaml.YamlFile;
import org.thalweg.model.Extent;
import org.thalweg.model.InputException;
import org.thalweg.model.Raster;

class OutlineTest {
  private static final String EQUAL_AREA =
      """
      PROJCS["ETRS_1989_LAEA",GEOGCS["GCS_ETRS_1989",DATUM["D_ETRS_1989",
      SPHEROID["GRS_1980",6378137.0,298.257222101]],PRIMEM["Greenwich",0.0],
      UNIT["Degree",0.0174532925199433]],PROJECTION["Lambert_Azimuthal_Equal_Area"],
      PARAMETER["False_Easting",0.0],PARAMETER["False_Northing",0.0],
      PARAMETER["Central_Meridian",10.0],PARAMETER["Latitude_Of_Origin",52.0],UNIT["Meter",1.0]]
      """;

  @TempDir Path folder;

  private Outline read(String entry) throws IOException {
    Path config = Files.writeString(folder.resolve("config.yml"), "mask: " + entry);
    return Outline.read(YamlFile.read(config).get("mask"));
  }

  /** Writes two clockwise squares around the origin, 2 and 4 km wide, with the ids 1 and 2. */
  private void writeShapefile() throws IOException {
    int length = 48 + 5 * 16;
    ByteBuffer shapes = ByteBuffer.allocate(100 + 2 * (8 + length));
    shapes.putInt(9994).putInt(24, shapes.limit() / 2).position(100);
    ByteBuffer table = ByteBuffer.allocate(65 + 2 * 5).order(ByteOrder.LITTLE_ENDIAN);
    table.put((byte) 3).putShort(8, (short) 65).putShort(10, (short) 5).put(48, (byte) 4);
    table.put(32, "id".getBytes(StandardCharsets.US_ASCII)).put(64, (byte) '\r').position(65);
    for (int id = 1; id <= 2; id++) {
      shapes.order(ByteOrder.BIG_ENDIAN).putInt(id).putInt(length / 2);
      shapes
          .order(ByteOrder.LITTLE_ENDIAN)
          .putInt(5)
          .put(new byte[32])
          .putInt(1)
          .putInt(5)
          .putInt(0);
      for (int sign : new int[] {-1, -1, -1, 1, 1, 1, 1, -1, -1, -1}) {
        shapes.putDouble(1000.0 * id * sign);
      }
      table.put(("  " + id + ".0").getBytes(StandardCharsets.US_ASCII));
    }
    Files.write(folder.resolve("basins.shp"), shapes.array());
    Files.write(folder.resolve("basins.dbf"), table.array());
    Files.writeString(folder.resolve("basins.prj"), EQUAL_AREA);
  }

  @Test
  void takesAShapefilesPolygonsTogetherOrOneOfThem() throws IOException {
    writeShapefile();
    assertThat(read("basins.shp").area()).isCloseTo(16e6, within(4e3));
    assertThat(read("basins.dbf").centre()).containsExactly(new double[] {10, 52}, within(1e-5));
    assertThat(read("{file: basins.shp, where: {id: '01'}}").area()).isCloseTo(4e6, within(1e3));
    assertThatThrownBy(() -> read("{file: basins.shp, where: {id: 3}}"))
        .hasMessageContaining("such as 1.0, 2.0");
    try (ZipOutputStream zip =
        new ZipOutputStream(Files.newOutputStream(folder.resolve("all.zip")))) {
      for (String ending : List.of("shp", "prj")) {
        zip.putNextEntry(new ZipEntry("shapes/basins." + ending));
        zip.write(Files.readAllBytes(folder.resolve("basins." + ending)));
      }
    }
    assertThat(read("all.zip").area()).isEqualTo(read("basins.shp").area());
    Files.delete(folder.resolve("basins.prj"));
    assertThatThrownBy(() -> read("basins.shp").area()).hasMessageContaining("system is not known");
  }

  @Test
  void readsOrRefusesDamagedShapefiles() throws IOException {
    writeShapefile();
    Random random = new Random(7);
    for (String name : List.of("basins.shp", "basins.dbf", "basins.prj")) {
      byte[] whole = Files.readAllBytes(folder.resolve(name));
      for (int trial = 0; trial < 150; trial++) {
        byte[] bytes =
            Arrays.copyOf(whole, trial % 5 == 0 ? 1 + random.nextInt(whole.length) : whole.length);
        bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
        Files.write(folder.resolve(name), bytes);
        try {
          assertThat(read("basins.shp").bounds()).hasSize(4);
        } catch (InputException refusal) {
          assertThat(refusal).hasMessageContaining("basins.shp");
        }
      }
      Files.write(folder.resolve(name), whole);
    }
  }

  @Test
  void leavesOutAHoleWhicheverWayItRuns() throws IOException {
    Files.writeString(
        folder.resolve("lake.json"),
        """
        {"type": "Polygon", "coordinates": [[[-3, 0], [-3, 3], [0, 3], [0, 0], [-3, 0]],
          [[-2, 1, 9], [-2, 2, 9], [-1, 2, 9], [-1, 1, 9], [-2, 1, 9]]]}""");
    Extent from0To360 = new Extent(3, 3, 357, 0, 1, true);
    assertThat(read("lake.json").cover(from0To360, Optional.of(CoordinateSystem.WGS84)).stream())
        .containsExactly(0, 1, 2, 3, 5, 6, 7, 8);
  }

  @Test
  void saysWhatAFileIsIfItIsNoOutline() throws IOException {
    Map<String, String> causes =
        Map.of(
            "{\"type\": \"Point\", \"coordinates\": [8, 48]}", "holds no polygon",
            "{\"type\": \"Polygon\", \"coordinates\": [[[8, 48], [9", "cut short",
            "{\"type\": \"Polygon\", \"coordinates\": [8, 48]}", "not those of GeoJSON",
            "SQLite format 3\0", "a GeoPackage",
            "<?xml version=\"1.0\"?><kml>", "ogr2ogr",
            "ncols 2\nnrows 2", "an ESRI ASCII grid");
    for (Map.Entry<String, String> file : causes.entrySet()) {
      Files.writeString(folder.resolve("basin.geojson"), file.getKey());
      assertThatThrownBy(() -> read("basin.geojson")).hasMessageContaining(file.getValue());
    }
  }

  @Test
  void theBorderOfAnyCellsEnclosesJustThem() throws IOException {
    Random random = new Random(11);
    Extent extent = new Extent(9, 7, 10, 40, 1, true);
    for (int trial = 0; trial < 100; trial++) {
      BitSet active = new BitSet();
      IntStream.range(0, 63).filter(at -> random.nextDouble() < 0.7).forEach(active::set);
      List<List<double[]>> polygons = OutlineTracer.of(new Raster(extent, active));
      for (List<double[]> polygon : polygons) {
        assertThat(polygon.stream().mapToDouble(Feature::signedArea).sum()).isPositive();
        for (double[] ring : polygon) {
          assertThat(
                  IntStream.range(0, ring.length / 2)
                      .mapToObj(i -> List.of(ring[2 * i], ring[2 * i + 1])))
              .doesNotHaveDuplicates();
        }
      }
      try (GeoJsonWriter out = new GeoJsonWriter(folder.resolve("cells.geojson"))) {
        out.polygons(polygons, Map.of());
      }
      assertThat(read("cells.geojson").cover(extent, Optional.of(CoordinateSystem.WGS84)))
          .isEqualTo(active);
    }
  }
}
