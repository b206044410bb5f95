package org.thalweg.gridded.mhm;

import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.thalweg.gridded.Rivers;
import org.thalweg.gridded.cell.Scenes;
import org.thalweg.gridded.mhm.MhmConfig.Domain;
import org.thalweg.gridded.mhm.MhmConfig.Gauge;
import org.thalweg.io.namelist.Entry;
import org.thalweg.model.Clock;
import org.thalweg.model.InputException;
import org.thalweg.model.Level;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.Problems;
import org.thalweg.routing.reach.MuskingumRouter;
import org.thalweg.routing.river.FlowMap;
import org.thalweg.routing.river.RiverNetwork;

/** Builds a domain's rivers: their network, gauges and inflows. */
final class RiverLoader {
  private final MhmConfig config;
  private final Domain domain;
  private final Clock clock;
  private final Notices notices;
  private final Set<Path> files;

  RiverLoader(MhmConfig config, Domain domain, Clock clock, Readings.Log log) {
    this.config = config;
    this.domain = domain;
    this.clock = clock;
    this.notices = log.notices();
    this.files = log.files();
  }

  /**
   * Returns the network of a restart file if the namelist says so, and otherwise that of the maps.
   */
  Channels channels(Level cells, Optional<Level0> maps) {
    Level nodes = MhmGrids.level(cells.fine(), domain.routingCellSize());
    if (!nodes.nestsWith(cells)) {
      throw domain
          .routingCellSize()
          .error(
              "routing cells do not nest with those of resolution_Hydrology",
              "make one size a whole multiple of the other");
    }
    Channels channels =
        config.restart().readNetwork() ? fromRestart(nodes) : fromMaps(maps.orElseThrow(), nodes);
    int outlets = channels.network().outlets();
    if (outlets > 1) {
      notices.note(
          "Domain "
              + domain.number()
              + " has "
              + outlets
              + " outlets, and each keeps the runoff of its own cell. mHM"
              + " loses that runoff at all outlets but one.");
    }
    return channels;
  }

  private Channels fromRestart(Level nodes) {
    Path file = domain.file("mrm_file_RestartIn", "");
    files.add(file);
    if (config.routing() == 1 && !config.restart().read()) {
      notices.note(
          file
              + ": the floodplains keep their stored sealed shares. mHM would take them as -9999.");
    }
    try (RestartReader in = new RestartReader(file)) {
      return new RiverRestartReader(in, config, nodes).read(domain);
    }
  }

  private Channels fromMaps(Level0 maps, Level nodes) {
    FlowMap map = maps.flowMap();
    Entry lenderSize = maps.owner.routingCellSize();
    boolean borrowing = lenderSize.number() != domain.routingCellSize().number();
    if (borrowing) {
      notices.warn(
          "Domain "
              + domain.number()
              + " shares level 0 with one that routes on other cells. As in mHM, its rivers are"
              + " measured with that domain's exits and floodplains; give it its own L0Domain to avoid that.");
    }
    Level lender = borrowing ? MhmGrids.level(maps.grid, lenderSize) : nodes;
    RiverNetwork network =
        borrowing ? RiverNetwork.borrowing(map, nodes, lender) : RiverNetwork.of(map, nodes);
    Function<List<Gauge>, int[]> nodesOf =
        gauges ->
            gauges.stream().mapToInt(gauge -> nodes.cellOf(maps.gaugeCell(gauge.id()))).toArray();
    return new Channels(
        network,
        Optional.of(new Channels.Source(map, lender)).filter(source -> config.restart().write()),
        nodesOf.apply(domain.gauges()),
        nodesOf.apply(domain.inflows()),
        Optional.empty(),
        Map.of());
  }

  /** Reads the gauges' files, except the observations of a model that a coupler drives. */
  Rivers rivers(Channels channels, List<Parameter> parameters, Scenes scenes, boolean coupled) {
    Problems problems = new Problems();
    List<GaugeFile> records = new ArrayList<>();
    for (Gauge gauge : coupled ? List.<Gauge>of() : domain.gauges()) {
      problems.read(() -> read(gauge)).ifPresent(records::add);
    }
    List<Rivers.Inflow> inflows = new ArrayList<>();
    for (int i = 0; i < domain.inflows().size(); i++) {
      Gauge gauge = domain.inflows().get(i);
      int node = channels.inflowNodes()[i];
      if (node < 0) {
        continue;
      }
      problems
          .read(() -> new Rivers.Inflow(node, inflow(gauge), !gauge.headwater()))
          .ifPresent(inflows::add);
    }
    problems.throwIfAny();
    int rowsPerDay = rowsPerDay(records);
    int days = (int) ChronoUnit.DAYS.between(domain.firstDay(), domain.lastDay()) + 1;
    List<Rivers.Gauge> gauges = new ArrayList<>();
    for (int i = 0; i < domain.gauges().size(); i++) {
      Optional<double[]> observed =
          coupled
              ? Optional.empty()
              : Optional.of(records.get(i).observations(domain.firstDay(), days, rowsPerDay));
      gauges.add(
          new Rivers.Gauge(
              Integer.toString(domain.gauges().get(i).id()), channels.gaugeNodes()[i], observed));
    }
    gauges.removeIf(gauge -> gauge.node() < 0);
    RiverNetwork network = channels.network();
    MuskingumRouter.Scheme scheme =
        channels
            .storedCoefficients()
            .map(stored -> MhmRouting.scheme(network, stored::fixed, scenes, clock))
            .orElseGet(
                () -> MhmRouting.scheme(config.routing(), network, parameters, scenes, clock));
    return Rivers.of(network, scheme, gauges, inflows, rowsPerDay, clock.stepSeconds());
  }

  private GaugeFile read(Gauge gauge) {
    files.add(gauge.file());
    return GaugeFile.read(gauge.file(), notices);
  }

  private double[] inflow(Gauge gauge) {
    if (clock.isOpen() || clock.start().getHour() != 0) {
      throw new InputException(
          gauge.file(),
          "",
          "an inflow gauge needs a run of whole days",
          "start at midnight and give an 'end', or remove the inflow gauge");
    }
    GaugeFile record = read(gauge);
    if (record.perDay() > 1) {
      notices.note(
          gauge.file()
              + ": the inflow is averaged to days. mHM would take each value for a whole day.");
    }
    return record.inflow(
        clock.start().toLocalDate(),
        (int)
            Math.ceil(clock.steps() * (long) clock.stepSeconds() / (double) Clock.SECONDS_PER_DAY));
  }

  private int rowsPerDay(List<GaugeFile> records) {
    int perDay = records.isEmpty() ? 1 : records.get(0).perDay();
    if (records.stream().allMatch(record -> record.perDay() == perDay)
        && 24 / config.stepHours() % perDay == 0) {
      return perDay;
    }
    notices.note(
        "The gauges of domain "
            + domain.number()
            + " are averaged to days, because their intervals differ or do not fit the model's step.");
    return 1;
  }
}
