package org.thalweg.flex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.thalweg.equations.Expr;
import org.thalweg.equations.machine.Cotangents;
import org.thalweg.flex.circuit.Fixed;
import org.thalweg.flex.circuit.Remembered;
import org.thalweg.flex.circuit.Segment;
import org.thalweg.flex.circuit.Wire;
import org.thalweg.model.Precision;
import org.thalweg.structure.Library;
import org.thalweg.structure.Structure;
import org.thalweg.structure.Surroundings;

/**
 * The glaciers of one unit in a circuit. The part of a band that was ice at first keeps one snow
 * pack however far the ice retreats, so no snow changes hands. Ice is outside the water balance,
 * and what it gives and takes is the term {@value #TERM}.
 */
final class Icefield implements Wiring.Occasion {
  static final String TERM = "glacier_ice";

  private static final double WATER_PER_METRE = 900;
  private static final double CUBIC_KM_PER_KM2_MM = 1e-6;
  private static final int RETREAT_PARTS = 100;

  /**
   * The part of a band that was ice at first.
   *
   * @param share of the node's area
   * @param ice at the start of a step, in mm of water over that part
   * @param cover how much of it is still ice
   */
  private record Zone(double share, double[] ice, double[] cover, List<Wire> gains) {}

  private final Highland highland;
  private final Glaciers glaciers;
  private final Wiring wiring;
  private final String prefix;
  private final double weight;
  private final Retreat retreat;
  private final Map<Integer, Zone> zones = new TreeMap<>();
  private final double[] balance;

  /** The row of the retreat that each lane took last. */
  private final int[] shapes;

  private final IdentityHashMap<double[], Expr> rows = new IdentityHashMap<>();
  private Segment reading;

  // Over the node's area, and per unit of time.
  private final List<Wire> runoff = new ArrayList<>();
  private final List<Wire> snowGains = new ArrayList<>();

  /** What melts in each zone, to be limited by its ice once all that it gains is known. */
  private final Map<Integer, Wire> melts = new TreeMap<>();

  Icefield(UnitPlan plan, Glaciers glaciers, Wiring wiring, double weight) {
    this.highland = plan.highland();
    this.glaciers = glaciers;
    this.wiring = wiring;
    this.prefix = plan.prefix();
    this.weight = weight;
    List<Bands.Band> bands = highland.bands().orElseThrow().all();
    this.retreat = new Retreat(glaciers.profile(), bands.size(), RETREAT_PARTS);
    for (int band = 0; band < bands.size(); band++) {
      double area = glaciers.area(band);
      if (area > 0) {
        String name = prefix + "band" + (band + 1) + ".glacier.";
        double depth = glaciers.retreats() ? WATER_PER_METRE * retreat.volume(0, band) / area : 0;
        zones.put(
            band,
            new Zone(
                Math.min(area / highland.area(), bands.get(band).share()),
                state(name + "ice", "mm", "ice as water, over the glacier's first area", depth),
                state(name + "cover", "1", "share of its first area that the glacier has", 1),
                new ArrayList<>()));
      }
    }
    this.balance = state(prefix + "glaciers.balance", "mm", "mass balance of the year so far", 0);
    this.shapes = new int[balance.length];
    wiring.occasions.add(this);
  }

  private double[] state(String name, String units, String description, double first) {
    double[] values = new double[wiring.circuit.conditions.lanes()];
    wiring.circuit.hold(new Remembered(name, units, description, values, Fixed.of(first)), 0);
    return values;
  }

  /** Returns a state in the open segment. */
  private Expr read(double[] state) {
    Segment segment = wiring.circuit.segment();
    if (!segment.equals(reading)) {
      reading = segment;
      rows.clear();
    }
    return rows.computeIfAbsent(state, key -> segment.bound(segment.program().state(), key));
  }

  /** Returns the share of the node's area that was ice in a band at first. */
  double share(int band) {
    return zones.containsKey(band) ? zones.get(band).share : 0;
  }

  /** Takes snow from the routine that is about to be appended under that prefix. */
  void lieUnder(String snow, int band, double share, boolean onIce, Wire temperature) {
    int nearest =
        zones.keySet().stream()
            .min(Comparator.comparing(own -> Math.abs(own - band)))
            .orElseThrow();
    Zone zone = zones.get(nearest);
    Structure routine = highland.snow().orElseThrow().structure();
    wiring.drain(
        snow + routine.stores().get(0).name(),
        (before, pack) -> {
          Expr cover = onIce ? read(zone.cover) : pack.constant(0);
          Expr firn = value("firn", Map.of("pack", pack, "cover", cover));
          Expr left = pack.minus(firn.times(wiring.circuit.dt())).greater(pack.constant(0));
          zone.gains.add(wiring.wire(firn.times(share / zone.share)));
          if (onIce) {
            Map<String, Expr> given = Map.of("pack", left, "T", wiring.read(temperature));
            melts.put(band, wiring.wire(cover.times(value("ice-melt", given))));
            snowGains.add(wiring.wire(cover.times(left.minus(before)).times(share)));
          }
          return left;
        });
  }

  private Expr value(String process, Map<String, Expr> given) {
    Surroundings here =
        new Surroundings.Plain(
            own -> wiring.value(highland.slots().get(own.name())),
            given::get,
            wiring.circuit.dt(),
            wiring.day());
    return Library.structure(process)
        .into(wiring.circuit.segment().program(), here, Precision.DOUBLE)
        .result();
  }

  /** Keeps the rain and melt that fall on a band's ice, and returns what falls beside it. */
  Wire pastTheIce(int band, Wire release) {
    Expr onIce = wiring.read(release).times(read(zones.get(band).cover));
    runoff.add(wiring.wire(onIce));
    return wiring.wire(wiring.read(release).minus(onIce));
  }

  /** Steps the ice, and returns all that runs off it, over the node's area. */
  Wire finish() {
    Segment segment = wiring.circuit.segment();
    Expr dt = wiring.circuit.dt();
    Expr lost = dt.constant(0);
    Expr melted = lost;
    Expr covered = lost;
    Expr volume = lost;
    for (Map.Entry<Integer, Zone> entry : zones.entrySet()) {
      Zone zone = entry.getValue();
      Expr gain = wiring.read(wiring.sum(zone.gains));
      Expr ice = read(zone.ice).plus(gain.times(dt));
      Expr melt = wiring.read(melts.get(entry.getKey()));
      melt = glaciers.retreats() ? melt.lesser(ice.over(dt)) : melt;
      ice = ice.minus(melt.times(dt));
      segment.program().update(read(zone.ice), ice);
      melted = melted.plus(melt.times(zone.share));
      lost = lost.plus(melt.minus(gain).times(zone.share));
      covered = covered.plus(read(zone.cover).times(zone.share));
      volume = volume.plus(ice.times(zone.share));
    }
    wiring.circuit.books.enter(TERM, wiring.wire(lost), weight);
    Expr gained = wiring.read(wiring.sum(snowGains)).minus(lost.times(dt));
    Expr sum = read(balance).plus(covered.isAbove(0).select(gained.over(covered), 0));
    segment.program().update(read(balance), sum);
    String name = prefix + "glaciers.";
    wiring.name(name + "balance", "mm", wiring.wire(sum));
    wiring.name(name + "melt", wiring.base.rateUnits(), wiring.wire(melted));
    wiring.name(name + "area", "km2", wiring.wire(covered.times(highland.area())));
    wiring.name(
        name + "ice", "km3", wiring.wire(volume.times(highland.area() * CUBIC_KM_PER_KM2_MM)));
    runoff.add(wiring.wire(melted));
    return wiring.sum(runoff);
  }

  @Override
  public boolean isDue(int step) {
    return step > 0 && glaciers.year(wiring.date(step)) != glaciers.year(wiring.date(step - 1));
  }

  /** Starts a year: the ice takes the shape that belongs to its volume. */
  @Override
  public void happen() {
    Arrays.fill(balance, 0);
    double first =
        zones.keySet().stream()
            .mapToDouble(band -> WATER_PER_METRE * retreat.volume(0, band))
            .sum();
    for (int lane = 0; glaciers.retreats() && lane < balance.length; lane++) {
      double all = 0;
      for (Zone zone : zones.values()) {
        all += Math.max(zone.ice[lane], 0) * zone.share * highland.area();
      }
      int row = retreat.row(all / first);
      shapes[lane] = row;
      for (Map.Entry<Integer, Zone> entry : zones.entrySet()) {
        Zone zone = entry.getValue();
        int band = entry.getKey();
        zone.ice[lane] = all * retreat.share(row, band) / (zone.share * highland.area());
        zone.cover[lane] = Math.min(retreat.area(row, band) / retreat.area(0, band), 1);
      }
    }
  }

  /** The shape changes in steps, and is held fixed. */
  @Override
  public void pullBack(Cotangents cotangents) {
    Arrays.fill(cotangents.of(balance), 0);
    for (int lane = 0; glaciers.retreats() && lane < balance.length; lane++) {
      double all = 0;
      for (Map.Entry<Integer, Zone> entry : zones.entrySet()) {
        Zone zone = entry.getValue();
        all +=
            cotangents.of(zone.ice)[lane]
                * retreat.share(shapes[lane], entry.getKey())
                / zone.share;
      }
      for (Zone zone : zones.values()) {
        cotangents.of(zone.ice)[lane] = all * zone.share;
        cotangents.of(zone.cover)[lane] = 0;
      }
    }
  }
}
