package org.thalweg.flex;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.thalweg.equations.Program;
import org.thalweg.flex.circuit.Ports;
import org.thalweg.flex.circuit.Stage;
import org.thalweg.flex.solver.Kinetics;
import org.thalweg.flex.solver.Newton;
import org.thalweg.flex.solver.Pegasus;
import org.thalweg.flex.solver.SchemeStore;
import org.thalweg.flex.solver.Tableau;
import org.thalweg.flex.spi.RootFinder;
import org.thalweg.flex.spi.Scheme;
import org.thalweg.model.Fingerprint;
import org.thalweg.structure.Instance;

/** How stores are stepped through time. Immutable. */
public final class Solver {
  private static final String IMPLICIT = "implicit-euler";

  private static final List<String> SCHEMES =
      List.of(IMPLICIT, Tableau.EULER.name(), Tableau.RUNGE_KUTTA.name());

  /**
   * Implicit Euler to 1e-10 within 100 iterations: in closed form or by Halley's method from the
   * last storage, with bisections where that does not converge.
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

  /** Returns the scheme, if it is one of the explicit ones. */
  Optional<Tableau> tableau() {
    return Stream.of(Tableau.EULER, Tableau.RUNGE_KUTTA)
        .filter(own -> customScheme.isEmpty() && own.name().equals(schemeName))
        .findFirst();
  }

  /**
   * Tells whether its steps can be compiled, or need a class that is called for each lane.
   *
   * @param anyFinder whether the root may be found in any way, as it may for a derivative
   */
  boolean compiles(boolean anyFinder) {
    return customScheme.isEmpty() && (anyFinder || chosenFinder.isEmpty() || tableau().isPresent());
  }

  /**
   * Returns the limits of a compiled search. A structure's thresholds need more than an element.
   */
  Program.Limits searchLimits(boolean ofStructure) {
    return ofStructure
        ? new Program.Limits(
            limits.residual(), 0, Math.max(limits.iterations(), Instance.LIMITS.iterations()))
        : new Program.Limits(limits.residual(), limits.storage(), limits.iterations());
  }

  Stage newStore(Ports ports, Kinetics kinetics) {
    return new SchemeStore(
        ports,
        kinetics,
        customScheme.or(this::tableau),
        chosenFinder.orElseGet(Pegasus::new),
        limits);
  }

  void identify(Fingerprint print) {
    print.add(schemeName).add(chosenFinder.map(RootFinder::name).orElse(""));
    print.add(limits.residual(), limits.storage(), limits.iterations());
  }
}
