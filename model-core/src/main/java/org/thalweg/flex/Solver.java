package org.thalweg.flex;

import java.util.List;
import java.util.Optional;
import org.thalweg.flex.process.CustomSchemeStore;
import org.thalweg.flex.process.ExplicitStore;
import org.thalweg.flex.process.ImplicitStore;
import org.thalweg.flex.process.Kinetics;
import org.thalweg.flex.process.LinearKinetics;
import org.thalweg.flex.process.LinearStore;
import org.thalweg.flex.process.Newton;
import org.thalweg.flex.process.Pegasus;
import org.thalweg.flex.process.Store;
import org.thalweg.flex.spi.RootFinder;
import org.thalweg.flex.spi.Scheme;
import org.thalweg.model.Fingerprint;

/** How stores are stepped through time. Immutable. */
public final class Solver {
  private static final String IMPLICIT = "implicit-euler";
  private static final String EXPLICIT = "explicit-euler";
  private static final String RUNGE_KUTTA = "rk4";
  private static final List<String> SCHEMES = List.of(IMPLICIT, EXPLICIT, RUNGE_KUTTA);

  /**
   * Implicit Euler to 1e-10 within 100 iterations: in closed form or by Halley's method from the
   * last storage, and by Pegasus where that does not converge.
   */
  public static final Solver DEFAULT =
      new Solver(
          IMPLICIT, Optional.empty(), Optional.empty(), new RootFinder.Limits(1e-10, 1e-10, 100));

  private final String schemeName;
  private final Optional<Scheme> customScheme;
  private final Optional<RootFinder> chosenFinder;
  private final RootFinder.Limits limits;

  private Solver(
      String schemeName,
      Optional<Scheme> customScheme,
      Optional<RootFinder> chosenFinder,
      RootFinder.Limits limits) {
    this.schemeName = schemeName;
    this.customScheme = customScheme;
    this.chosenFinder = chosenFinder;
    this.limits = limits;
  }

  /** Selects {@code implicit-euler}, {@code explicit-euler}, {@code rk4} or an installed scheme. */
  public Solver withScheme(String name) {
    return SCHEMES.contains(name)
        ? new Solver(name, Optional.empty(), chosenFinder, limits)
        : withScheme(
            Plugins.pick("scheme", name, Plugins.load(Scheme.class, Scheme::name), SCHEMES));
  }

  public Solver withScheme(Scheme scheme) {
    return new Solver(scheme.name(), Optional.of(scheme), chosenFinder, limits);
  }

  /** Selects {@code pegasus}, {@code newton} or an installed root finder. */
  public Solver withRootFinder(String name) {
    return withRootFinder(
        switch (name) {
          case "pegasus" -> new Pegasus();
          case "newton" -> new Newton();
          default ->
              Plugins.pick(
                  "root finder",
                  name,
                  Plugins.load(RootFinder.class, RootFinder::name),
                  List.of("pegasus", "newton"));
        });
  }

  public Solver withRootFinder(RootFinder finder) {
    return new Solver(schemeName, customScheme, Optional.of(finder), limits);
  }

  public Solver withLimits(RootFinder.Limits newLimits) {
    return new Solver(schemeName, customScheme, chosenFinder, newLimits);
  }

  public RootFinder.Limits limits() {
    return limits;
  }

  Store newStore(Kinetics kinetics) {
    RootFinder finder = chosenFinder.orElseGet(Pegasus::new);
    if (customScheme.isPresent()) {
      return new CustomSchemeStore(kinetics, customScheme.get(), finder, limits);
    }
    boolean free = chosenFinder.isEmpty();
    return switch (schemeName) {
      case EXPLICIT -> ExplicitStore.euler(kinetics);
      case RUNGE_KUTTA -> ExplicitStore.rungeKutta(kinetics);
      default ->
          free && kinetics instanceof LinearKinetics linear
              ? new LinearStore(linear)
              : new ImplicitStore(kinetics, finder, limits, free);
    };
  }

  void identify(Fingerprint print) {
    print.add(schemeName).add(chosenFinder.map(RootFinder::name).orElse(""));
    print.add(limits.residual(), limits.storage(), limits.iterations());
  }
}
