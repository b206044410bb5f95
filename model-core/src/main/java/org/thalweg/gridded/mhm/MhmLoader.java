package org.thalweg.gridded.mhm;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.thalweg.gridded.Preparation;
import org.thalweg.gridded.mhm.MhmConfig.Domain;
import org.thalweg.gridded.mpr.GlobalParameters;
import org.thalweg.gridded.mpr.Processes;
import org.thalweg.io.netcdf.NetcdfFile;
import org.thalweg.model.Clock;
import org.thalweg.model.InputException;
import org.thalweg.model.Loading;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.Problems;
import org.thalweg.model.Setup;

/** Loads the domains of an mHM set-up, which share their parameters and may share their maps. */
public final class MhmLoader {
  private final MhmConfig config;
  private final Preparation preparation;
  private final Notices notices;
  private final Map<Integer, Level0> maps = new TreeMap<>();

  MhmLoader(MhmConfig config, Preparation preparation) {
    this.config = config;
    this.preparation = preparation;
    this.notices = preparation.notices();
  }

  /**
   * Loads some or all of a config's domains.
   *
   * @param couplerClock the clock of a model whose forcing comes from a coupler
   */
  public static List<Setup> load(
      MhmConfig config, List<Domain> domains, Optional<Clock> couplerClock, Loading loading) {
    try (Preparation preparation = new Preparation(loading)) {
      return new MhmLoader(config, preparation).load(domains, couplerClock);
    }
  }

  /**
   * What the domains of a set-up share.
   *
   * @param maps by the number of the domain that owns them
   */
  record Basis(Map<Integer, Level0> maps, Processes processes, List<Parameter> parameters) {}

  /** Reads the parameters, and the maps of some domains. */
  Basis basis(List<Domain> domains, boolean forced) {
    Problems problems = new Problems();
    if (!config.restart().read()) {
      domains.stream()
          .map(Domain::lender)
          .distinct()
          .forEach(
              lender ->
                  problems
                      .read(() -> new Level0(config, config.domains().get(lender - 1), preparation))
                      .ifPresent(read -> maps.put(lender, read)));
    }
    Optional<ParameterFile> file =
        problems.read(() -> new ParameterFile(config.files().parameters()));
    Optional<Processes> processes = file.flatMap(read -> problems.read(() -> processes(read)));
    Optional<List<Parameter>> all =
        processes.flatMap(options -> problems.read(() -> file.orElseThrow().read(options)));
    if (problems.any() && forced) {
      domains.forEach(domain -> checkRemainingFiles(domain, problems));
    }
    problems.throwIfAny();
    List<Parameter> parameters =
        config.restart().read()
            ? effectiveAfterRestart(all.orElseThrow())
            : maps.isEmpty() ? all.orElseThrow() : withoutAbsentGeology(all.orElseThrow());
    return new Basis(maps, processes.orElseThrow(), parameters);
  }

  private List<Setup> load(List<Domain> domains, Optional<Clock> couplerClock) {
    Basis basis = basis(domains, couplerClock.isEmpty());
    Problems problems = new Problems();
    List<Setup> setups = new ArrayList<>();
    for (Domain domain : domains) {
      DomainLoader loader = new DomainLoader(config, domain, couplerClock, preparation);
      problems
          .read(
              () ->
                  loader.load(
                      Optional.ofNullable(maps.get(domain.lender())),
                      basis.processes,
                      basis.parameters))
          .ifPresent(setups::add);
    }
    problems.throwIfAny();
    return setups;
  }

  /**
   * Without its maps a domain cannot be loaded, but the user should hear of its other faults too.
   */
  private void checkRemainingFiles(Domain domain, Problems problems) {
    MhmForcing.checkFiles(config, domain, problems);
    problems.check(() -> NetcdfFile.open(domain.file("file_LatLon", "")).close());
    problems.check(() -> FieldRequests.ofCells(config.files()));
    problems.check(() -> FieldRequests.ofRivers(config.files()));
    Stream.concat(domain.gauges().stream(), domain.inflows().stream())
        .forEach(gauge -> problems.check(() -> GaugeFile.read(gauge.file(), notices)));
  }

  private Processes processes(ParameterFile file) {
    int units = file.geologicalUnits();
    for (Level0 level0 : maps.values()) {
      ClassTables.Table<Boolean> table = level0.geologyTable();
      if (table.rows().size() != units) {
        throw new InputException(
            config.files().parameters(),
            "group &geoparameter",
            "it has " + units + " rows, but " + table.file() + " has " + table.rows().size(),
            "give one GeoParam row for each row of the table, numbered from 1 without gaps");
      }
    }
    return config.processes(units);
  }

  /** A geological unit that no map holds has no effect, so it is not calibrated. */
  private List<Parameter> withoutAbsentGeology(List<Parameter> parameters) {
    Set<String> present =
        maps.values().stream()
            .flatMap(
                level0 ->
                    level0.geologyRows().mapToObj(row -> GlobalParameters.geologyName(row + 1)))
            .collect(Collectors.toSet());
    List<Parameter> result = new ArrayList<>();
    List<String> absent = new ArrayList<>();
    for (Parameter p : parameters) {
      boolean idle =
          p.free() && p.name().startsWith(GlobalParameters.GEOLOGY) && !present.contains(p.name());
      result.add(
          idle
              ? new Parameter(p.name(), p.units(), p.description(), p.value(), p.range(), false)
              : p);
      if (idle) {
        absent.add(p.name());
      }
    }
    if (!absent.isEmpty()) {
      notices.note(
          "No map holds the geological units of "
              + String.join(", ", absent)
              + ", so a calibration leaves them fixed.");
    }
    return List.copyOf(result);
  }

  /** As in mHM, the restart files fix everything but the celerity of routing options 2 and 3. */
  private List<Parameter> effectiveAfterRestart(List<Parameter> parameters) {
    notices.note(
        "The cells' parameters"
            + (config.routing() == 1 ? " and the routing coefficients" : "")
            + " come from the restart files, not from "
            + config.files().parameters().getFileName()
            + ".");
    return parameters.stream()
        .filter(p -> p.name().equals("streamflow_celerity") || p.name().equals("slope_factor"))
        .toList();
  }
}
