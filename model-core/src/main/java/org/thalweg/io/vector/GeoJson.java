package org.thalweg.io.vector;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.thalweg.io.TextFile;
import org.thalweg.model.InputException;

/** Reads the polygons of a GeoJSON file: RFC 7946, and the {@code crs} of its forerunner. */
public final class GeoJson {
  private static final long MOST_BYTES = 256L << 20;
  private static final String REWRITE = "save it again: ogr2ogr -f GeoJSON NEW.geojson OLD";

  private GeoJson() {}

  /** Returns the features that have an area. */
  public static Feature.Layer read(Path file) {
    try {
      JsonObject root = JsonParser.parseString(TextFile.read(file, MOST_BYTES)).getAsJsonObject();
      List<Feature> features = new ArrayList<>();
      for (JsonElement feature : root.has("features") ? list(root, "features") : List.of(root)) {
        add(feature.getAsJsonObject(), features);
      }
      JsonObject system = object(object(root, "crs"), "properties");
      return new Feature.Layer(
          features, system.has("name") ? system.get("name").getAsString() : "");
    } catch (JsonParseException e) {
      Matcher line = Pattern.compile("line \\d+").matcher(String.valueOf(e.getMessage()));
      throw new InputException(
          file, line.find() ? line.group() : "", "it is cut short, or no valid JSON", REWRITE);
    } catch (IllegalStateException
        | UnsupportedOperationException
        | NumberFormatException
        | IndexOutOfBoundsException e) {
      // These are Gson's ways to say that a member is not of the kind that was asked for.
      throw new InputException(file, "", "its members are not those of GeoJSON", REWRITE);
    }
  }

  private static void add(JsonObject feature, List<Feature> features) {
    List<double[]> rings = new ArrayList<>();
    addRings(feature.has("geometry") ? object(feature, "geometry") : feature, rings);
    Map<String, String> properties = new LinkedHashMap<>();
    if (feature.has("id")) {
      properties.put("id", text(feature.get("id")));
    }
    object(feature, "properties").asMap().forEach((key, value) -> properties.put(key, text(value)));
    if (!rings.isEmpty()) {
      features.add(new Feature(properties, rings));
    }
  }

  private static void addRings(JsonObject geometry, List<double[]> rings) {
    switch (geometry.has("type") ? text(geometry.get("type")) : "") {
      case "Polygon" -> addPolygon(list(geometry, "coordinates"), rings);
      case "MultiPolygon" ->
          list(geometry, "coordinates")
              .forEach(p -> addPolygon(p.getAsJsonArray().asList(), rings));
      case "GeometryCollection" ->
          list(geometry, "geometries").forEach(part -> addRings(part.getAsJsonObject(), rings));
      default -> {} // Points and lines enclose nothing.
    }
  }

  /** The first ring surrounds the others, whichever way they run. */
  private static void addPolygon(List<JsonElement> polygon, List<double[]> rings) {
    for (int index = 0; index < polygon.size(); index++) {
      JsonArray corners = polygon.get(index).getAsJsonArray();
      double[] ring = new double[2 * corners.size()];
      for (int i = 0; i < ring.length; i++) {
        ring[i] = corners.get(i / 2).getAsJsonArray().get(i % 2).getAsDouble();
      }
      rings.add((Feature.signedArea(ring) > 0) == (index == 0) ? ring : Feature.reversed(ring));
    }
  }

  private static JsonObject object(JsonObject owner, String name) {
    JsonElement member = owner.get(name);
    return member != null && member.isJsonObject() ? member.getAsJsonObject() : new JsonObject();
  }

  private static List<JsonElement> list(JsonObject owner, String name) {
    return owner.has(name) ? owner.get(name).getAsJsonArray().asList() : List.of();
  }

  private static String text(JsonElement value) {
    return value.isJsonPrimitive() ? value.getAsString() : "";
  }
}
