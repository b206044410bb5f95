package org.thalweg.gridded.mhm;

import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.thalweg.gridded.Feed;
import org.thalweg.gridded.Plan;
import org.thalweg.gridded.Preparation;
import org.thalweg.gridded.Rivers;
import org.thalweg.gridded.cell.LeafCalendar;
import org.thalweg.gridded.cell.MhmCellType;
import org.thalweg.gridded.cell.Scenes;
import org.thalweg.gridded.mhm.MhmConfig.Domain;
import org.thalweg.gridded.mhm.Readings.Reading;
import org.thalweg.gridded.mpr.Processes;
import org.thalweg.model.Clock;
import org.thalweg.model.InputException;
import org.thalweg.model.Level;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.Problems;
import org.thalweg.model.Terrain;

/** Puts one domain together from its cells, rivers, forcing and requests for output. */
final class DomainLoader {
  final Clock clock;
  final int warmUpSteps;

  private final MhmConfig config;
  private final Domain domain;
  private final Preparation preparation;
  private final Notices notices;
  private final boolean coupled;

  private final Set<Path> files = new LinkedHashSet<>();

  private record Routing(Channels channels, Rivers rivers) {}

  /** Makes a loader; with a coupler's clock it reads no forcing. */
  DomainLoader(
      MhmConfig config, Domain domain, Optional<Clock> couplerClock, Preparation preparation) {
    this.config = config;
    this.domain = domain;
    this.preparation = preparation;
    this.notices = preparation.notices();
    this.coupled = couplerClock.isPresent();
    this.clock = couplerClock.orElseGet(() -> config.clock(domain));
    this.warmUpSteps = coupled ? 0 : domain.warmingDays() * (24 / config.stepHours());
    files.addAll(config.files().all());
  }

  /** Loads the domain; without maps, its cells come from the restart file. */
  MhmSetup load(Optional<Level0> maps, Processes processes, List<Parameter> parameters) {
    MhmCellType type = cellType(processes);
    Optional<Land> stored =
        maps.isPresent() ? Optional.empty() : Optional.of(Land.fromRestart(config, domain, type));
    Level cells =
        stored
            .map(Land::cells)
            .orElseGet(() -> MhmGrids.level(maps.orElseThrow().grid, domain.cellSize()));
    files.addAll(
        maps.map(level0 -> level0.files)
            .orElseGet(() -> Set.of(domain.file("mhm_file_RestartIn", ""))));

    Readings readings = new Readings(preparation, files);
    Reading<Land> ground =
        readings.add(
            log ->
                stored.orElseGet(
                    () ->
                        Land.fromMaps(
                            maps.orElseThrow(),
                            cells,
                            domain,
                            processes,
                            type,
                            parameters,
                            clock,
                            preparation,
                            log)));
    Reading<Optional<Routing>> routing =
        readings.add(
            log -> {
              log.reading(domain.file("file_LatLon", ""));
              if (config.routing() == 0) {
                return Optional.empty();
              }
              RiverLoader loader = new RiverLoader(config, domain, clock, log);
              Channels network = loader.channels(cells, maps);
              return Optional.of(
                  new Routing(
                      network,
                      loader.rivers(network, parameters, type.options().scenes(), coupled)));
            });
    Reading<List<Feed>> feeds =
        readings.add(
            log ->
                coupled
                    ? MhmForcing.fromCoupler(config, type, cells.size(), clock)
                    : new MhmForcing(
                            config, domain, cells, cells.fine(), log.notices(), log.files())
                        .feeds(type, maps.map(Level0::elevations)));
    Problems problems = readings.run();
    Optional<Channels> channels = routing.found().flatMap(found -> found.map(Routing::channels));
    Optional<MhmOutput> output =
        ground
            .found()
            .flatMap(
                found ->
                    problems.read(
                        () ->
                            new MhmOutput(
                                config,
                                domain,
                                type,
                                found,
                                channels,
                                clock,
                                warmUpSteps,
                                notices)));
    problems.throwIfAny();
    Land land = ground.get();

    Map<String, double[]> state = new HashMap<>(land.state());
    channels.ifPresent(found -> state.putAll(found.state()));
    Plan plan =
        new Plan(
            clock,
            warmUpSteps,
            cells,
            type,
            parameters,
            land.regionaliser(),
            feeds.get(),
            routing.get().map(Routing::rivers),
            state,
            maps.map(level0 -> Terrain.of(level0.grid, level0.elevations()::get)));
    return new MhmSetup(config, domain, processes, plan, output.orElseThrow(), List.copyOf(files));
  }

  MhmCellType cellType(Processes processes) {
    return new MhmCellType(
        new MhmCellType.Options(
            config.soil().horizons(),
            config.soil().bottoms(),
            processes.jarvis(),
            processes.pet(),
            processes.neutrons(),
            config.panCoefficients(),
            scenes(),
            leaves()));
  }

  /** A run with an open end keeps the last scene for ever. */
  private Scenes scenes() {
    List<Scenes.Period> periods = config.landCover().scenes();
    int first = clock.start().getYear();
    int last = clock.isOpen() ? first : clock.at(clock.steps() - 1).getYear();
    OptionalInt uncovered =
        IntStream.rangeClosed(first, last)
            .filter(year -> periods.stream().noneMatch(period -> period.contains(year)))
            .findFirst();
    if (uncovered.isPresent()) {
      throw new InputException(
          config.files().main(),
          "group &LCover",
          "no land-cover scene covers the year "
              + uncovered.getAsInt()
              + "; with its warm-up, domain "
              + domain.number()
              + " runs from "
              + first
              + " to "
              + last,
          "widen LCoverYearStart and LCoverYearEnd, or change the period");
    }
    return Scenes.of(periods, clock);
  }

  private LeafCalendar leaves() {
    if (config.leafOption() >= 0) {
      return LeafCalendar.MONTHLY_MEANS;
    }
    if (clock.isOpen()) {
      throw new InputException(
          config.files().main(),
          "key 'timeStep_LAI_input'",
          "a series of leaf area cannot cover a run with an open end",
          "give the run an 'end', or use monthly means (option 0 or 1)");
    }
    if (config.restart().read()) {
      notices.warn(
          "As in mHM, the restart file's series of leaf area starts again from its first map, whatever the date.");
    } else if (domain.lender() != domain.number()) {
      notices.note(
          "Domain "
              + domain.number()
              + " takes the leaf area of its own dates. mHM would take that of its L0Domain's.");
    }
    return LeafCalendar.series(
        List.of(ChronoUnit.DAYS, ChronoUnit.MONTHS, ChronoUnit.YEARS).get(-config.leafOption() - 1),
        clock);
  }
}
