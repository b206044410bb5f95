package org.thalweg.setup.mnished;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.thalweg.buckets.Setting;
import org.thalweg.buckets.States;
import org.thalweg.buckets.States.ZoneState;
import org.thalweg.buckets.design.SettingValues;
import org.thalweg.buckets.design.Zone;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Notices;
import org.thalweg.model.Problems;
import org.thalweg.model.Range;

/** Reads a basin's zones: its {@code sub_catchments}, or else the one cascade at the top level. */
final class MnishedZones {
  private static final int MAX_RESERVOIRS = 10_000;
  private static final int MAX_ZONES = 1_000;
  private static final double MANNING_EXPONENT = 5.0 / 3;

  final SettingValues settings;

  private final YamlNode list;
  private final List<YamlNode> blocks;
  private final List<Zone> zones = new ArrayList<>();
  private final Notices notices;

  /** Lays the zones out. Their values are still to be {@linkplain #read read}. */
  MnishedZones(YamlNode root, Notices notices) {
    this.notices = notices;
    list = root.get("sub_catchments");
    blocks = list.isPresent() ? list.list() : List.of(root);
    if (blocks.isEmpty() || blocks.size() > MAX_ZONES) {
      throw list.error("there are " + blocks.size() + " zones", "give 1 to " + MAX_ZONES);
    }
    for (String key : List.of("reservoirs", "initial_conditions")) {
      if (list.isPresent() && root.get(key).isPresent()) {
        MnishedKeys.warn(root.get(key), "it has no effect beside sub_catchments", notices);
      }
    }
    blocks.forEach(this::layOut);
    settings = new SettingValues(zones);
  }

  private String name(YamlNode block) {
    return list.isPresent() ? block.get("name").text() : "basin";
  }

  private boolean isLake(YamlNode block) {
    YamlNode kind = block.get("kind");
    return list.isPresent()
        && kind.isPresent()
        && kind.oneOf(List.of("land", "lake")).equals("lake");
  }

  private void layOut(YamlNode block) {
    String name = name(block);
    if (zones.stream().anyMatch(zone -> zone.name().equals(name))) {
      throw block.get("name").error("an earlier zone has this name", "give each its own");
    }
    if (list.isPresent() && block.get("forcing").isPresent()) {
      throw block.get("forcing").error("all zones share the basin's forcing", "remove the key");
    }
    boolean lake = isLake(block);
    int first = zones.isEmpty() ? 0 : zones.get(zones.size() - 1).end();
    int size = lake ? 1 : MnishedCascade.size(block.get("reservoirs"));
    if (first + size > MAX_RESERVOIRS) {
      throw block.error("the basin has more than " + MAX_RESERVOIRS + " reservoirs", "use fewer");
    }
    zones.add(new Zone(name, lake, first, size, lake ? partner(block.get("lake")) : Zone.NONE));
  }

  private int partner(YamlNode lake) {
    int[] lands = IntStream.range(0, blocks.size()).filter(i -> !isLake(blocks.get(i))).toArray();
    YamlNode partner = lake.get("gw_partner");
    if (!partner.isPresent()) {
      return lands.length == 1 ? lands[0] : Zone.NONE;
    }
    List<String> names = IntStream.of(lands).mapToObj(i -> name(blocks.get(i))).toList();
    return lands[names.indexOf(partner.oneOf(names))];
  }

  /** Fills in the {@link #settings} of the zones, and returns their initial stores. */
  States read() {
    Problems problems = new Problems();
    List<ZoneState> states = new ArrayList<>();
    for (int position = 0; position < zones.size(); position++) {
      int index = position;
      problems.check(() -> readSettings(index));
      problems.check(() -> states.add(initialState(index)));
    }
    problems.throwIfAny();
    return MnishedFamily.at(
        list,
        () -> {
          settings.checkZones();
          return new States(states);
        });
  }

  private void readSettings(int index) {
    YamlNode block = blocks.get(index);
    Zone zone = zones.get(index);
    if (list.isPresent()) {
      double area = block.get("area_fraction").number(Setting.AREA_FRACTION.range());
      settings.set(Setting.AREA_FRACTION, index, area);
    }
    if (!zone.lake()) {
      new MnishedCascade(block.get("reservoirs"), zone, settings, notices).read();
      return;
    }
    YamlNode lake = block.get("lake");
    double coefficient = lake.get("outflow_coefficient").number(new Range(1e-300, 1e300));
    double sill = lake.get("sill_storage__mm").number(Range.NON_NEGATIVE, 0);
    double exponent = lake.get("outflow_exponent").number(Range.POSITIVE, MANNING_EXPONENT);
    settings.set(Setting.RECESSION_COEFF, zone.first(), 1 / coefficient);
    settings.set(Setting.H_THRESHOLD, zone.first(), sill);
    settings.set(Setting.RECESSION_EXPONENTS, zone.first(), exponent);
    settings.set(Setting.F_ROUTE_LAKE, index, lake.get("f_route_lake").number(Range.FRACTION, 0));
  }

  private ZoneState initialState(int index) {
    Zone zone = zones.get(index);
    YamlNode initial = blocks.get(index).get("initial_conditions");
    if (zone.lake()) {
      double depth = initial.get(MnishedKeys.LAKE_DEPTH).number(Range.NON_NEGATIVE, 0);
      return new ZoneState(List.of(depth), 0, 0, 0);
    }
    YamlNode given = initial.get(MnishedKeys.DEPTHS);
    List<Double> depths =
        given.isPresent()
            ? MnishedCascade.entries(given, zone).stream()
                .map(depth -> depth.number(Range.NON_NEGATIVE))
                .toList()
            : List.of();
    return new ZoneState(depths, initial.get(MnishedKeys.SNOW).number(Range.NON_NEGATIVE, 0), 0, 0);
  }
}
