package org.thalweg.buckets;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.thalweg.Internal;
import org.thalweg.analysis.Metric;
import org.thalweg.buckets.design.Target;
import org.thalweg.buckets.run.Catchment;

/**
 * What to change in a basin, and how to run and score it: the arguments of MNiShed's {@code
 * run_and_score}, with its defaults. Immutable.
 *
 * <pre>{@code
 * Trial trial = Trial.builder()
 *     .set(Setting.RECESSION_COEFF, 12, 80, 2600)
 *     .set(Setting.ROUTING_K, 1.2)
 *     .metric(Metric.NSE)
 *     .build();
 * }</pre>
 */
public final class Trial {

  /** A setting for the whole basin ({@link Target#NONE}) or for one zone. */
  record Address(Setting setting, int zone) {
    /** The order in which values are applied, so that a threshold wins over a leakance. */
    static final Comparator<Address> ORDER =
        Comparator.comparing(Address::setting).thenComparingInt(Address::zone);
  }

  private final Builder parts;

  private Trial(Builder parts) {
    this.parts = parts;
  }

  public static Builder builder() {
    return new Builder();
  }

  /** Returns a builder that starts from this trial. */
  public Builder toBuilder() {
    return new Builder(parts);
  }

  public Window window() {
    return parts.window;
  }

  public Metric metric() {
    return parts.metric;
  }

  Map<Address, double[]> values() {
    return Collections.unmodifiableMap(parts.values);
  }

  Map<Switch, Boolean> switches() {
    return Collections.unmodifiableMap(parts.switches);
  }

  Optional<Closure> closure() {
    return parts.closure;
  }

  OptionalInt spinUpCycles() {
    return parts.spinUpCycles;
  }

  Optional<States> initialStates() {
    return parts.initialStates;
  }

  Optional<States> postSpinUpStates() {
    return parts.postSpinUpStates;
  }

  int extraParameters() {
    return parts.extraParameters;
  }

  /** Its methods throw {@link IllegalArgumentException} for a value that no basin could take. */
  public static final class Builder {
    private final TreeMap<Address, double[]> values = new TreeMap<>(Address.ORDER);
    private final Map<Switch, Boolean> switches = new EnumMap<>(Switch.class);
    private Optional<Closure> closure = Optional.of(Closure.WATER_YEAR);
    private OptionalInt spinUpCycles = OptionalInt.empty();
    private Optional<States> initialStates = Optional.empty();
    private Optional<States> postSpinUpStates = Optional.empty();
    private Window window = Window.WHOLE_RECORD;
    private Metric metric = Metric.KGE;
    private int extraParameters;

    private Builder() {}

    private Builder(Builder other) {
      values.putAll(other.values);
      switches.putAll(other.switches);
      closure = other.closure;
      spinUpCycles = other.spinUpCycles;
      initialStates = other.initialStates;
      postSpinUpStates = other.postSpinUpStates;
      window = other.window;
      metric = other.metric;
      extraParameters = other.extraParameters;
    }

    /**
     * Sets one value for the basin, or one for each of the first reservoirs, counted through all
     * zones. NaN keeps a reservoir's value, except that it removes a multipath drain.
     */
    public Builder set(Setting setting, double... given) {
      return put(new Address(setting, Target.NONE), given);
    }

    /** Sets one value and keeps the other entries of its list. */
    @Internal
    public Builder set(Target target, double value) {
      checkValue(target, value);
      Address address = new Address(target.setting(), target.zone());
      double[] before = values.getOrDefault(address, new double[0]);
      int entry = Math.max(target.entry(), 0);
      double[] list = Arrays.copyOf(before, Math.max(before.length, entry + 1));
      Arrays.fill(list, before.length, list.length, Double.NaN);
      list[entry] = value;
      return put(address, list);
    }

    /** Sets a value of a zone, or values of its reservoirs. Zones are numbered from 0. */
    public Builder setInZone(int zone, Setting setting, double... given) {
      if (zone < 0) {
        throw new IllegalArgumentException("zones are numbered from 0, so there is no " + zone);
      }
      return put(new Address(setting, zone), given);
    }

    private Builder put(Address address, double[] given) {
      Setting setting = address.setting();
      boolean inZone = address.zone() != Target.NONE;
      if (setting.scope() == (inZone ? Setting.Scope.BASIN : Setting.Scope.ZONE)) {
        throw new IllegalArgumentException(
            setting.key() + (inZone ? " is shared by all zones" : " belongs to a sub-catchment"));
      }
      if (!setting.takesList() && given.length != 1) {
        throw new IllegalArgumentException(setting.key() + " takes one value");
      }
      for (int i = 0; i < given.length; i++) {
        if (!setting.takesList() || !Double.isNaN(given[i])) {
          int entry = setting.takesList() ? i : Target.NONE;
          checkValue(new Target(setting, address.zone(), entry), given[i]);
        }
      }
      values.put(address, given.clone());
      return this;
    }

    private static void checkValue(Target target, double value) {
      if (!target.setting().range().contains(value)) {
        throw new IllegalArgumentException(
            target + " cannot be " + value + "; it must be " + target.setting().range());
      }
    }

    /** Turns a process on or off, in place of the config's choice. */
    public Builder turn(Switch process, boolean on) {
      switches.put(process, on);
      return this;
    }

    /**
     * Chooses the closure. It is {@link Closure#WATER_YEAR} by default, whatever the config says.
     */
    public Builder closure(Closure chosen) {
      closure = Optional.of(chosen);
      return this;
    }

    /** Uses the config's own closure. */
    public Builder configuredClosure() {
      closure = Optional.empty();
      return this;
    }

    /** Sets the passes of spin-up. By default they last as long as the slowest reservoir takes. */
    public Builder spinUpCycles(int cycles) {
      if (cycles < 0 || cycles > Catchment.MAX_CYCLES) {
        throw new IllegalArgumentException(
            "spin_up_cycles must be between 0 and " + Catchment.MAX_CYCLES + ", not " + cycles);
      }
      spinUpCycles = OptionalInt.of(cycles);
      return this;
    }

    /** Starts from these stores in place of a steady state. A deficit among them is dropped. */
    public Builder initialStates(States states) {
      initialStates = Optional.of(states);
      return this;
    }

    /** Replaces stores between the spin-up and a window that has a start. */
    public Builder postSpinUpStates(States states) {
      postSpinUpStates = Optional.of(states);
      return this;
    }

    public Builder window(Window scored) {
      window = Objects.requireNonNull(scored);
      return this;
    }

    /** Chooses the metric, which is KGE by default. */
    public Builder metric(Metric chosen) {
      metric = Objects.requireNonNull(chosen);
      return this;
    }

    /**
     * Adds to the count of free parameters in Akaike's criterion. States are not counted by
     * themselves, nor are exponents, leakances, thresholds and multipath drains given to {@link
     * #set(Setting, double...)}.
     */
    public Builder countAlso(int parameters) {
      if (parameters < 0) {
        throw new IllegalArgumentException("a count of parameters cannot be " + parameters);
      }
      extraParameters = Math.addExact(extraParameters, parameters);
      return this;
    }

    public Trial build() {
      boolean flat = false;
      boolean zoned = false;
      for (Address address : values.keySet()) {
        zoned |= address.zone() != Target.NONE;
        flat |= address.zone() == Target.NONE && address.setting().takesList();
      }
      if (flat && zoned) {
        throw new IllegalArgumentException(
            "reservoirs are given both by sub-catchment and in one list; choose one form");
      }
      return new Trial(new Builder(this));
    }
  }
}
