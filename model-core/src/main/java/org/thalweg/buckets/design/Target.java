package org.thalweg.buckets.design;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.thalweg.Internal;
import org.thalweg.buckets.Setting;

/**
 * The address of one value, as MNiShed's {@code params.yml} writes it: {@code melt_factor}, {@code
 * Hmax[0]} or {@code sub_catchments[2].H_threshold[0]}.
 *
 * @param zone a zone's position, or {@link #NONE}
 * @param entry a reservoir's position in that zone or else in the basin, or {@link #NONE}
 */
@Internal
public record Target(Setting setting, int zone, int entry) {
  public static final int NONE = -1;

  private static final Pattern FORM =
      Pattern.compile("(?:sub_catchments\\[([\\d, ]{1,999})]\\.)?(\\w+)(?:\\[(\\d{1,4})])?");

  /**
   * Reads an address, which may name several zones: {@code sub_catchments[0,1].Hmax[0]}.
   *
   * @throws IllegalArgumentException with the cause and a remedy
   */
  public static List<Target> parse(String text) {
    Matcher parts = FORM.matcher(text.strip());
    if (!parts.matches()) {
      throw malformed(text);
    }
    Setting setting = Setting.named(parts.group(2));
    int entry = parts.group(3) == null ? NONE : Integer.parseInt(parts.group(3));
    if (setting.takesList() != (entry != NONE)) {
      String remedy = entry == NONE ? "add the reservoir, as in [0]" : "remove the index";
      throw new IllegalArgumentException("'" + text + "' is no single value; " + remedy);
    }
    if (parts.group(1) == null) {
      return List.of(new Target(setting, NONE, entry));
    }
    List<Target> targets = new ArrayList<>();
    for (String zone : parts.group(1).split(",", -1)) {
      if (!zone.strip().matches("\\d{1,4}")) {
        throw malformed(text);
      }
      targets.add(new Target(setting, Integer.parseInt(zone.strip()), entry));
    }
    return targets;
  }

  private static IllegalArgumentException malformed(String text) {
    return new IllegalArgumentException(
        "'" + text + "' is not of the form name, name[0] or sub_catchments[0,1].name[0]");
  }

  @Override
  public String toString() {
    return (zone == NONE ? "" : "sub_catchments[" + zone + "].")
        + setting.key()
        + (entry == NONE ? "" : "[" + entry + "]");
  }
}
