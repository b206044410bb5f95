package org.thalweg.flex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.thalweg.equations.Expr;
import org.thalweg.flex.circuit.Segment;
import org.thalweg.flex.circuit.Wire;
import org.thalweg.structure.Boundary;

/**
 * Appends a unit behind its {@link Highland}. What is repeated in each band has one set of
 * parameters, and reports find its mean over the bands under the name that it would have alone.
 */
final class WiredHighland {
  /** Under a glacier that fills all, the unit keeps this share for the ground that it lays bare. */
  private static final double LEAST_GROUND = 0.01;

  /** A value of one copy, and the share of the area that the copy covers. */
  private record Sample(Wiring.Named value, double share) {}

  private final UnitPlan plan;
  private final Highland highland;
  private final Wiring wiring;
  private final Function<String, Wire> forcing;
  private final double weight;
  private final Map<String, List<Wire>> outputs = new LinkedHashMap<>();
  private final List<Wire> evaporation = new ArrayList<>();
  private final Map<String, List<Sample>> samples = new LinkedHashMap<>();
  private final Map<Segment, Map<Double, Expr>> heights = new HashMap<>();
  private final Map<String, Wire> calendarLapses = new HashMap<>();

  private WiredHighland(
      UnitPlan plan, Wiring wiring, Function<String, Wire> forcing, double weight) {
    this.plan = plan;
    this.highland = plan.highland();
    this.wiring = wiring;
    this.forcing = forcing;
    this.weight = weight;
  }

  /**
   * Appends a unit with all that lies before it.
   *
   * @param weight the share of the whole area that it covers
   */
  static WiredUnit add(
      UnitPlan plan, Wiring wiring, Function<String, Wire> forcing, double weight) {
    Highland highland = plan.highland();
    if (highland.snow().isEmpty() && highland.bands().isEmpty()) {
      return WiredUnit.add(plan, plan.prefix(), wiring, forcing, weight);
    }
    WiredHighland all = new WiredHighland(plan, wiring, forcing, weight);
    highland.bands().ifPresentOrElse(all::addBands, all::addLumped);
    return all.finish();
  }

  private void addLumped() {
    UnitPlan snow = highland.snow().orElseThrow();
    Wire release = copy(snow, snow.prefix(), forcing, 1).outputs().get("Q");
    deliver(fed(plan, plan.prefix(), forcing, release, 1), 1);
  }

  private void addBands(Bands bands) {
    Optional<Icefield> ice = bands.glaciers().map(own -> new Icefield(plan, own, wiring, weight));
    List<Wire> releases = new ArrayList<>();
    double allGround = 0;
    for (int band = 0; band < bands.all().size(); band++) {
      Function<String, Wire> weather = weather(bands, band);
      double share = bands.all().get(band).share();
      double iced = ice.isPresent() ? ice.get().share(band) : 0;
      double ground = Math.max(share - iced, LEAST_GROUND * share);
      String prefix = plan.prefix() + "band" + (band + 1) + ".";
      if (highland.snow().isEmpty()) {
        deliver(copy(plan, prefix, weather, share), share);
        continue;
      }
      List<Wire> reaching = new ArrayList<>();
      if (share > iced) {
        reaching.add(snow(prefix, weather, share - iced, ice, band, false));
      }
      if (iced > 0) {
        reaching.add(snow(prefix, weather, iced, ice, band, true));
      }
      if (bands.whole()) {
        Wire rain = wiring.scaled(wiring.sum(reaching), 1 / ground);
        deliver(fed(plan, prefix, weather, rain, ground), ground);
      } else {
        releases.addAll(reaching);
        allGround += ground;
      }
    }
    if (!bands.whole()) {
      double ground = ice.isPresent() ? allGround : 1;
      Wire rain = wiring.scaled(wiring.sum(releases), 1 / ground);
      deliver(fed(plan, plan.prefix(), forcing, rain, ground), ground);
    }
    if (ice.isPresent()) {
      UnitPlan drainage = highland.drainage().orElseThrow();
      deliver(fed(drainage, drainage.prefix(), forcing, ice.get().finish(), 1), 1);
    }
  }

  /** Appends the snow on a part of a band, and returns what it gives the ground, over all area. */
  private Wire snow(
      String prefix,
      Function<String, Wire> weather,
      double share,
      Optional<Icefield> ice,
      int band,
      boolean onIce) {
    UnitPlan routine = highland.snow().orElseThrow();
    String own =
        prefix + (onIce ? "glacier." : "") + routine.prefix().substring(plan.prefix().length());
    ice.ifPresent(field -> field.lieUnder(own, band, share, onIce, weather.apply("T")));
    Wire release = wiring.scaled(copy(routine, own, weather, share).outputs().get("Q"), share);
    return onIce ? ice.orElseThrow().pastTheIce(band, release) : release;
  }

  private Function<String, Wire> weather(Bands bands, int band) {
    Map<String, Wire> known = new HashMap<>();
    return name ->
        !Bands.changes(name)
            ? forcing.apply(name)
            : known.computeIfAbsent(
                name,
                key ->
                    wiring.wire(
                        bands.lifted(
                            band,
                            name,
                            wiring.read(forcing.apply(name)),
                            lapse(bands.lapse(), name),
                            wiring.value(highland.slots().get(Highland.GRADIENT.name())),
                            this::height)));
  }

  /** Heights are parameters of the kernel, so that all basins with as many bands share it. */
  private Expr height(double kilometres) {
    Segment segment = wiring.circuit.segment();
    return heights
        .computeIfAbsent(segment, key -> new HashMap<>())
        .computeIfAbsent(kilometres, segment::number);
  }

  private Expr lapse(Bands.Lapse lapse, String forcing) {
    if (lapse.calendar().isEmpty()) {
      return wiring.value(highland.slots().get(Highland.LAPSE.name()));
    }
    return wiring.read(
        calendarLapses.computeIfAbsent(
            lapse.extremes().containsKey(forcing) ? forcing : "T",
            name ->
                wiring.circuit.following(remembered(step -> lapse.on(wiring.date(step), name)))));
  }

  /** A search goes through the same steps again and again, and dates are slow to work out. */
  private static IntToDoubleFunction remembered(IntToDoubleFunction series) {
    double[][] known = {{}};
    return step -> {
      if (step >= known[0].length) {
        int size = known[0].length;
        known[0] = Arrays.copyOf(known[0], 2 * step + 1);
        Arrays.fill(known[0], size, known[0].length, Double.NaN);
      }
      if (Double.isNaN(known[0][step])) {
        known[0][step] = series.applyAsDouble(step);
      }
      return known[0][step];
    };
  }

  /** Appends a unit whose P has fallen, and been counted, further up. */
  private WiredUnit fed(
      UnitPlan unit, String prefix, Function<String, Wire> weather, Wire rain, double share) {
    wiring.circuit.books.enter(Boundary.PRECIPITATION, rain, -weight * share);
    return copy(unit, prefix, name -> name.equals("P") ? rain : weather.apply(name), share);
  }

  private WiredUnit copy(
      UnitPlan unit, String prefix, Function<String, Wire> weather, double share) {
    Map<String, Wiring.Named> named = new LinkedHashMap<>();
    WiredUnit copy =
        wiring.listening(named, () -> WiredUnit.add(unit, prefix, wiring, weather, weight * share));
    evaporation.add(wiring.scaled(copy.evaporation(), share));
    if (!prefix.equals(unit.prefix())) {
      named.forEach(
          (path, value) ->
              samples
                  .computeIfAbsent(
                      unit.prefix() + path.substring(prefix.length()), key -> new ArrayList<>())
                  .add(new Sample(value, share)));
    }
    return copy;
  }

  private void deliver(WiredUnit unit, double share) {
    unit.outputs()
        .forEach(
            (name, flux) ->
                outputs
                    .computeIfAbsent(name, key -> new ArrayList<>())
                    .add(wiring.scaled(flux, share)));
  }

  private WiredUnit finish() {
    samples.forEach(
        (path, all) -> {
          if (wiring.isWanted(path)) {
            List<Wire> parts =
                all.stream().map(own -> wiring.scaled(own.value.wire(), own.share)).toList();
            wiring.name(path, all.get(0).value.units(), wiring.sum(parts));
          }
        });
    Map<String, Wire> sums = new LinkedHashMap<>();
    outputs.forEach((name, parts) -> sums.put(name, wiring.sum(parts)));
    sums.forEach((name, flux) -> wiring.name(plan.prefix() + name, wiring.base.rateUnits(), flux));
    return new WiredUnit(sums, wiring.sum(evaporation));
  }
}
