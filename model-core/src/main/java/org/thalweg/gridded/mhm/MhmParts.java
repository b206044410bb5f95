package org.thalweg.gridded.mhm;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.thalweg.gridded.Feed;
import org.thalweg.gridded.GriddedSetup;
import org.thalweg.gridded.Plan;
import org.thalweg.gridded.Preparation;
import org.thalweg.gridded.Regionaliser;
import org.thalweg.gridded.Rivers;
import org.thalweg.gridded.cell.MhmCellType;
import org.thalweg.gridded.mhm.MhmConfig.Domain;
import org.thalweg.gridded.mpr.PartMpr;
import org.thalweg.gridded.part.Contribution;
import org.thalweg.gridded.part.Cut;
import org.thalweg.gridded.part.Handover;
import org.thalweg.gridded.part.JoinedSetup;
import org.thalweg.gridded.part.Partition;
import org.thalweg.gridded.part.Reaches;
import org.thalweg.model.Destination;
import org.thalweg.model.FieldFile;
import org.thalweg.model.InputException;
import org.thalweg.model.Level;
import org.thalweg.model.Loading;
import org.thalweg.model.Model;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.Results;
import org.thalweg.model.Setup;
import org.thalweg.routing.reach.Muskingum;
import org.thalweg.routing.river.RiverNetwork;

/**
 * An mHM domain in parts. Only the cut reads level 0. It leaves each part the parameters of its
 * cells and links, which depend on the whole basin through the slopes' ranks and the routing step.
 */
public final class MhmParts {
  private static final String OUTLET = "outlet";

  private final MhmConfig config;
  private final Domain domain;
  private final Cut cut;

  /** Refuses a set-up that cannot be cut. */
  public MhmParts(MhmConfig config, Domain domain, Cut cut) {
    this.config = config;
    this.domain = domain;
    this.cut = cut;
    refuseIf(
        config.routing() == 0,
        "processCase(8)",
        "without routing it has no sub-basins",
        "choose a routing option");
    refuseIf(
        config.restart().readNetwork(),
        "read_restart",
        "parts start from the maps, not from restart files",
        "turn read_restart and mrm_read_river_network off");
    refuseIf(
        config.restart().write(), "write_restart", "parts write no restart files", "turn it off");
    refuseIf(
        config.namelist().group("mainconfig_mhm_mrm").get("optimize").flag(false),
        "optimize",
        "parts run with the configured parameters",
        "turn it off");
  }

  public Path namelist() {
    return config.files().main();
  }

  private void refuseIf(boolean wrong, String key, String cause, String remedy) {
    if (wrong) {
      throw new InputException(
          config.files().main(), "key '" + key + "'", cause, remedy + ", or run the domain whole");
    }
  }

  /**
   * What a cut came to.
   *
   * @param read the files that shaped it
   */
  public record Written(List<Path> read, List<Path> files) {}

  /** Cuts the domain so that no part has more than one of so many shares of it. */
  public Written cut(int shares, Loading loading) throws IOException {
    try (Preparation preparation = new Preparation(loading)) {
      MhmLoader.Basis basis = new MhmLoader(config, preparation).basis(List.of(domain), true);
      Level0 maps = basis.maps().get(domain.lender());
      DomainLoader loader = new DomainLoader(config, domain, Optional.empty(), preparation);
      MhmCellType type = loader.cellType(basis.processes());
      Level cells = MhmGrids.level(maps.grid, domain.cellSize());
      Readings.Log log =
          new Readings.Log(loading.notices(), new LinkedHashSet<>(config.files().all()));
      log.files().addAll(maps.files);
      log.reading(domain.file("file_LatLon", ""));

      Channels channels =
          new RiverLoader(config, domain, loader.clock, log).channels(cells, Optional.of(maps));
      RiverNetwork network = channels.network();
      Muskingum coefficients = coefficients(network, basis.parameters(), type, loader);
      Partition partition = new Partition(network, shares);
      double[] latitude = cells.raster().pack(Land.coordinates(domain, cells).latitude());
      PartMpr mpr =
          new PartMpr(
              Land.landscape(maps, type, loader.clock, log), cells, preparation.unwatched());

      LongConsumer progress = preparation.stage("Cutting", partition.parts());
      List<Path> written = new ArrayList<>(List.of(cut.wholeFile()));
      for (int part = 0; part < partition.parts(); part++) {
        Level own = new Level(network.nodes().under(partition.nodes(part)), cells.factor());
        BitSet chosen = new BitSet();
        IntStream.range(0, own.size()).forEach(cell -> chosen.set(cells.holderOf(own, cell)));
        double[][] fields =
            mpr.fields(chosen, basis.processes(), type, basis.parameters(), latitude);
        cut.write(part, new Cut.Part(partition.reaches(part, coefficients), fields));
        written.add(cut.partFile(part));
        progress.accept(1);
      }
      int[] sites =
          domain.gauges().isEmpty() ? new int[] {network.mainOutlet()} : channels.gaugeNodes();
      cut.write(
          new Cut.Whole(
              partition.sources(),
              sites,
              channels.inflowNodes(),
              loading.notices().entries(),
              maps.grid));
      return new Written(List.copyOf(log.files()), written);
    }
  }

  private Muskingum coefficients(
      RiverNetwork network, List<Parameter> parameters, MhmCellType type, DomainLoader loader) {
    try {
      return MhmRouting.scheme(
              config.routing(), network, parameters, type.options().scenes(), loader.clock)
          .coefficients(Parameter.values(parameters));
    } catch (IllegalArgumentException refusal) {
      throw new InputException(
          config.files().parameters(), "", refusal.getMessage(), "change the parameters");
    }
  }

  /** A part, for one run between the opening of its handover and the commit. */
  public record Loaded(Setup setup, Handover handover) {}

  /** Loads a part of the cut. */
  public Loaded load(int number, Notices notices) {
    try (Preparation preparation = new Preparation(Loading.serial(notices))) {
      MhmLoader.Basis basis = new MhmLoader(config, preparation).basis(List.of(), true);
      DomainLoader loader = new DomainLoader(config, domain, Optional.empty(), preparation);
      MhmCellType type = loader.cellType(basis.processes());
      Set<Path> files = new LinkedHashSet<>(config.files().all());
      files.addAll(List.of(cut.wholeFile(), cut.partFile(number), domain.file("file_LatLon", "")));
      Cut.Whole whole = cut.whole();
      Cut.Part part = cut.part(number);
      Reaches reaches = part.reaches();
      reaches.entries().forEach(entry -> files.add(cut.flows(entry.part())));
      Level nodes = MhmGrids.level(whole.fine(), domain.routingCellSize());
      Level cells = MhmGrids.level(nodes.under(reaches.own()), domain.cellSize());
      double[][] fields = part.fields();
      Land land =
          new Land(
              cells,
              Regionaliser.fixed(fields),
              Map.of(),
              Land.coordinates(domain, cells),
              () -> null,
              Double.NaN);
      Channels channels =
          new Channels(
              reaches.network(nodes),
              Optional.empty(),
              reaches.localOwn(whole.sites()),
              reaches.localOwn(whole.inflows()),
              Optional.of(reaches.coefficients()),
              Map.of());
      Handover handover = new Handover(cut, number, reaches);
      Rivers rivers =
          new RiverLoader(config, domain, loader.clock, new Readings.Log(notices, files))
              .rivers(channels, basis.parameters(), type.options().scenes(), false);
      List<Feed> feeds =
          new MhmForcing(config, domain, cells, whole.fine(), notices, files)
              .feeds(type, Optional.empty());
      Plan plan =
          new Plan(
              loader.clock,
              loader.warmUpSteps,
              cells,
              type,
              basis.parameters(),
              land.regionaliser(),
              feeds,
              Optional.of(bordered(rivers, channels, handover)),
              Map.of());
      MhmOutput output =
          new MhmOutput(
              config,
              domain,
              type,
              land,
              Optional.of(channels),
              loader.clock,
              loader.warmUpSteps,
              notices);
      return new Loaded(new PartSetup(plan, output, files, number, notices), handover);
    }
  }

  /** A part that has none of the domain's sites reports its own main outlet. */
  private Rivers bordered(Rivers rivers, Channels channels, Handover handover) {
    List<Rivers.Gauge> sites = rivers.gauges();
    if (sites.isEmpty()) {
      boolean hasOutlet = domain.gauges().isEmpty() && channels.gaugeNodes()[0] >= 0;
      int node = hasOutlet ? channels.gaugeNodes()[0] : rivers.network().mainOutlet();
      sites = List.of(new Rivers.Gauge(hasOutlet ? OUTLET : "exit", node, Optional.empty()));
    }
    return new Rivers(
        rivers.network(),
        rivers.layout().within(handover.border()),
        sites,
        rivers.inflows(),
        rivers.rowsPerDay());
  }

  private final class PartSetup extends GriddedSetup {
    private final MhmOutput output;
    private final Set<Path> files;
    private final int number;
    private final Notices notices;

    PartSetup(Plan plan, MhmOutput output, Set<Path> files, int number, Notices notices) {
      super(config.files().main(), plan);
      this.output = output;
      this.files = files;
      this.number = number;
      this.notices = notices;
    }

    @Override
    public String family() {
      return "mhm";
    }

    @Override
    public String identity() {
      return fingerprint().add(Cut.name(number)).finish();
    }

    @Override
    public List<Path> inputFiles() {
      return Stream.concat(files.stream(), forcingFiles().stream()).toList();
    }

    @Override
    public List<FieldFile> fieldFiles() {
      return output.fieldFiles();
    }

    @Override
    public void writeOwnFiles(Model finished, Results results, Destination destination)
        throws IOException {
      Contribution.of(plan().cells().totalArea(), finished, results, notices.entries())
          .write(destination.stage(cut.share(number)));
    }
  }

  /** Returns the domain, once so many parts have run. */
  public Setup join(int parts, Notices notices) {
    List<Path> files = IntStream.range(0, parts).mapToObj(cut::share).toList();
    List<Contribution> shares = files.stream().map(Contribution::read).toList();
    cut.whole().notices().forEach(notices::add);
    shares.forEach(share -> share.notices().forEach(notices::add));
    List<String> discharges =
        domain.gauges().isEmpty()
            ? List.of("Q_" + OUTLET)
            : domain.gauges().stream().map(gauge -> "Q_" + gauge.id()).toList();
    try (Preparation preparation = new Preparation(Loading.serial(notices))) {
      DomainLoader loader = new DomainLoader(config, domain, Optional.empty(), preparation);
      List<Parameter> parameters =
          new MhmLoader(config, preparation).basis(List.of(), true).parameters();
      return new JoinedSetup(loader.clock, loader.warmUpSteps, parameters, shares, discharges) {
        @Override
        public String family() {
          return "mhm";
        }

        @Override
        public List<Path> inputFiles() {
          return Stream.concat(config.files().all().stream(), files.stream()).toList();
        }

        @Override
        public void writeOwnFiles(Model finished, Results results, Destination destination)
            throws IOException {
          DischargeFiles.write(
              config, domain, FieldRequests.ofRivers(config.files()).stamp(), results, destination);
        }
      };
    }
  }
}
