package org.thalweg.python.wire;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What becomes an xarray Dataset. Values are anything that {@link Replies} makes an array of. */
public final class DatasetReply {
  private final Map<String, Object> variables = new LinkedHashMap<>();
  private final Map<String, Object> coordinates = new LinkedHashMap<>();
  private final Map<String, Object> attributes = new LinkedHashMap<>();

  public DatasetReply variable(String name, String units, Object values, String... dimensions) {
    return variable(name, Map.of("units", units), values, List.of(dimensions));
  }

  public DatasetReply variable(
      String name, Map<String, ?> attributes, Object values, List<String> dimensions) {
    variables.put(name, List.of(dimensions, values, attributes));
    return this;
  }

  /** Labels the dimension of that name. */
  public DatasetReply coordinate(String name, Object labels) {
    return coordinate(name, Map.of(), labels, List.of(name));
  }

  public DatasetReply coordinate(
      String name, Map<String, ?> attributes, Object labels, List<String> dimensions) {
    coordinates.put(name, List.of(dimensions, labels, attributes));
    return this;
  }

  public DatasetReply attribute(String name, Object value) {
    attributes.put(name, value);
    return this;
  }

  /** Returns the arguments of xarray's constructor, for a caller who has more to add to them. */
  public Map<String, Object> parts() {
    return Map.of("data_vars", variables, "coords", coordinates, "attrs", attributes);
  }
}
