package org.thalweg.io.vector;

import com.google.gson.stream.JsonWriter;
import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Writes a collection of features. A line or a ring is the x and y of its points in turn. */
public final class GeoJsonWriter implements Closeable {
  private final JsonWriter json;

  public GeoJsonWriter(Path file) throws IOException {
    json = new JsonWriter(Files.newBufferedWriter(file));
    json.beginObject().name("type").value("FeatureCollection").name("features").beginArray();
  }

  public void point(double[] point, Map<String, ?> properties) throws IOException {
    begin("Point", properties);
    position(point, 0);
    end();
  }

  public void line(double[] line, Map<String, ?> properties) throws IOException {
    begin("LineString", properties);
    positions(line, line.length);
    end();
  }

  /** Writes polygons, each an anticlockwise ring and its holes. The rings are closed here. */
  public void polygons(List<List<double[]>> polygons, Map<String, ?> properties)
      throws IOException {
    begin("MultiPolygon", properties);
    json.beginArray();
    for (List<double[]> polygon : polygons) {
      json.beginArray();
      for (double[] ring : polygon) {
        positions(ring, ring.length + 2);
      }
      json.endArray();
    }
    json.endArray();
    end();
  }

  private void begin(String type, Map<String, ?> properties) throws IOException {
    json.beginObject().name("type").value("Feature").name("properties").beginObject();
    for (Map.Entry<String, ?> property : properties.entrySet()) {
      json.name(property.getKey());
      if (property.getValue() instanceof Double number) {
        number(number);
      } else if (property.getValue() instanceof Integer whole) {
        json.value(whole);
      } else {
        json.value(property.getValue().toString());
      }
    }
    json.endObject().name("geometry").beginObject().name("type").value(type).name("coordinates");
  }

  private void end() throws IOException {
    json.endObject().endObject();
  }

  private void positions(double[] points, int end) throws IOException {
    json.beginArray();
    for (int i = 0; i < end; i += 2) {
      position(points, i % points.length);
    }
    json.endArray();
  }

  private void position(double[] points, int at) throws IOException {
    json.beginArray();
    number(points[at]);
    number(points[at + 1]);
    json.endArray();
  }

  /** Keeps seven decimals, which in degrees are about a centimetre. */
  private void number(double value) throws IOException {
    if (Double.isFinite(value)) {
      json.jsonValue(BigDecimal.valueOf(Math.round(value * 1e7), 7).toPlainString());
    } else {
      json.nullValue();
    }
  }

  @Override
  public void close() throws IOException {
    try (json) {
      json.endArray().endObject();
    }
  }
}
