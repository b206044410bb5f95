package org.thalweg.io.geotiff;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** The keys in which a GeoTIFF file describes its coordinate system: OGC 19-008r4. */
public record GeoKeys(Map<Integer, double[]> numbers, Map<Integer, String> texts) {
  private static final int DIRECTORY = 34_735;
  private static final int DOUBLES = 34_736;
  private static final int TEXTS = 34_737;

  /** After a header, each key has its id, a location, a count, and a value or an index. */
  static GeoKeys of(TiffFile.Directory tags) {
    GeoKeys keys = new GeoKeys(new HashMap<>(), new HashMap<>());
    double[] entries = tags.all(DIRECTORY);
    double[] doubles = tags.all(DOUBLES);
    String texts = tags.text(TEXTS);
    for (int at = 4; at + 3 < entries.length; at += 4) {
      int id = (int) entries[at];
      int count = 0xffff & (int) entries[at + 2];
      int value = 0xffff & (int) entries[at + 3];
      if (entries[at + 1] == 0) {
        keys.numbers.put(id, new double[] {value});
      } else if (entries[at + 1] == DOUBLES && count > 0 && value + count <= doubles.length) {
        keys.numbers.put(id, Arrays.copyOfRange(doubles, value, value + count));
      } else if (entries[at + 1] == TEXTS && value + count <= texts.length()) {
        keys.texts.put(id, texts.substring(value, value + count));
      }
    }
    return keys;
  }

  public double number(int key, double absent) {
    return numbers.containsKey(key) ? numbers.get(key)[0] : absent;
  }

  /** Returns a code, or 0 if the key is absent. */
  public int code(int key) {
    return (int) number(key, 0);
  }

  public String text(int key) {
    return texts.getOrDefault(key, "");
  }
}
