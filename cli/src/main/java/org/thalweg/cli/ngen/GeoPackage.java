package org.thalweg.cli.ngen;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.sqlite.SQLiteConfig;
import org.thalweg.io.vector.Feature;
import org.thalweg.model.InputException;

/** Reads the polygons of a hydrofabric's layer {@code divides} (OGC GeoPackage 1.3). */
final class GeoPackage {
  private static final String REMEDY =
      "give a hydrofabric, whose catchments are the layer 'divides'";
  private static final String LAYER =
      "SELECT column_name, organization, organization_coordsys_id, definition"
          + " FROM gpkg_geometry_columns JOIN gpkg_spatial_ref_sys USING (srs_id)"
          + " WHERE table_name = 'divides'";

  /** A geometry's header has so many bytes, and then one of these numbers of bounds. */
  private static final int HEADER_BYTES = 8;

  private static final int[] BOUNDS = {0, 4, 6, 6, 8};

  // The types of well-known binary. 1000 is added for z, 2000 for m, and 3000 for both.
  private static final int POLYGON = 3;
  private static final int MULTI_POLYGON = 6;

  private GeoPackage() {}

  /** Hands over each feature in turn, after the layer's coordinate system. */
  static void read(Path file, BiConsumer<String, Feature> reader) {
    SQLiteConfig settings = new SQLiteConfig();
    settings.setReadOnly(true);
    try (Connection database = settings.createConnection("jdbc:sqlite:" + file.toUri());
        PreparedStatement about = database.prepareStatement(LAYER);
        ResultSet layer = about.executeQuery()) {
      if (!layer.next()) {
        throw new InputException(file, "", "it has no layer 'divides'", REMEDY);
      }
      String geometry = layer.getString(1);
      String system =
          "EPSG".equalsIgnoreCase(layer.getString(2))
              ? "EPSG:" + layer.getInt(3)
              : layer.getString(4);
      try (PreparedStatement all = database.prepareStatement("SELECT * FROM divides");
          ResultSet rows = all.executeQuery()) {
        while (rows.next()) {
          reader.accept(
              system, new Feature(properties(rows, geometry), rings(file, rows, geometry)));
        }
      }
    } catch (SQLException e) {
      throw new InputException(file, "", "it cannot be read: " + e.getMessage(), REMEDY);
    }
  }

  private static Map<String, String> properties(ResultSet row, String geometry)
      throws SQLException {
    Map<String, String> properties = new LinkedHashMap<>();
    ResultSetMetaData columns = row.getMetaData();
    for (int column = 1; column <= columns.getColumnCount(); column++) {
      String name = columns.getColumnName(column);
      if (!name.equals(geometry)) {
        Object value = row.getObject(column);
        properties.put(name, value == null ? "" : value.toString());
      }
    }
    return properties;
  }

  private static List<double[]> rings(Path file, ResultSet row, String column) throws SQLException {
    List<double[]> rings = new ArrayList<>();
    byte[] blob = row.getBytes(column);
    if (blob == null) {
      return rings;
    }
    try {
      ByteBuffer bytes = ByteBuffer.wrap(blob);
      bytes.position(HEADER_BYTES + Double.BYTES * BOUNDS[bytes.get(3) >> 1 & 7]);
      addRings(bytes, rings, true);
    } catch (BufferUnderflowException | IndexOutOfBoundsException | IllegalArgumentException e) {
      throw new InputException(
          file,
          "row " + row.getRow() + " of 'divides'",
          "its geometry is no whole polygon",
          REMEDY);
    }
    return rings;
  }

  private static void addRings(ByteBuffer bytes, List<double[]> rings, boolean whole) {
    bytes.order(bytes.get() == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    int type = bytes.getInt();
    int extra = (type / 1000 + 1) / 2;
    boolean several = whole && type % 1000 == MULTI_POLYGON;
    if (!several && type % 1000 != POLYGON) {
      throw new IllegalArgumentException("another type");
    }
    int parts = bytes.getInt();
    for (int part = 0; part < parts; part++) {
      if (several) {
        addRings(bytes, rings, false);
        continue;
      }
      int corners = bytes.getInt();
      if (corners < 0 || corners > bytes.remaining()) {
        throw new BufferUnderflowException();
      }
      double[] ring = new double[2 * corners];
      for (int i = 0; i < ring.length; i += 2) {
        ring[i] = bytes.getDouble();
        ring[i + 1] = bytes.getDouble();
        bytes.position(bytes.position() + Double.BYTES * extra);
      }
      rings.add((Feature.signedArea(ring) > 0) == (part == 0) ? ring : Feature.reversed(ring));
    }
  }
}
