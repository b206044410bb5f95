package org.thalweg.setup.mhm;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.thalweg.calibration.Choices;
import org.thalweg.calibration.Fit;
import org.thalweg.calibration.Method;
import org.thalweg.calibration.Settings;
import org.thalweg.calibration.criteria.Criterion;
import org.thalweg.calibration.criteria.MhmCriteria;
import org.thalweg.calibration.findings.Findings;
import org.thalweg.calibration.observed.Gauge;
import org.thalweg.calibration.observed.Observations;
import org.thalweg.gridded.mhm.MhmSetup;
import org.thalweg.gridded.mhm.Prefix;
import org.thalweg.io.namelist.Entry;
import org.thalweg.io.namelist.Group;
import org.thalweg.io.namelist.Namelist;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.Project;
import org.thalweg.model.Range;
import org.thalweg.routing.graph.Work;
import org.thalweg.setup.calibration.CalibratedYaml;
import org.thalweg.setup.calibration.CalibrationSource;

/** The calibration of an mHM set-up, as its {@code mhm.nml} describes it. */
public final class CalibrationOfMhm extends CalibrationSource {
  /** The methods by their {@code opti_method}. */
  private static final List<String> METHODS = List.of("mcmc", "dds", "annealing", "sce");

  private static final String PARAMETERS = "FinalParam.nml";

  private final List<MhmSetup> domains;
  private final Namelist namelist;
  private final Group main;
  private final Group optimization;

  public CalibrationOfMhm(Project project, Notices notices) {
    super(project, notices);
    this.domains = project.domains().stream().map(MhmSetup.class::cast).toList();
    this.namelist = domains.get(0).settings().namelist();
    this.main = namelist.group("mainconfig_mhm_mrm");
    this.optimization = namelist.optionalGroup("Optimization");
    if (main.get("read_restart").flag(false)) {
      throw main.get("read_restart")
          .error(
              "a run from restart files takes its parameters from them, so it cannot be calibrated",
              "set it to .false.");
    }
  }

  /** Tells whether a project is mHM's and has a switch of {@code &mainconfig_mhm_mrm} on. */
  public static boolean says(Project project, String key) {
    return project.domains().get(0) instanceof MhmSetup setup
        && setup.settings().namelist().group("mainconfig_mhm_mrm").get(key).flag(false);
  }

  @Override
  public Choices choices(Choices made) {
    return Choices.of(
        unless(
            made.method(),
            main.get("opti_method"),
            entry -> METHODS.get(entry.integer(0, METHODS.size() - 1))),
        unless(made.objective(), main.get("opti_function"), CalibrationOfMhm::function),
        unless(
            made.budget(),
            optimization.get("nIterations"),
            entry -> entry.integer(1, Settings.MOST_EVALUATIONS)),
        unless(made.seed(), optimization.get("seed"), this::seed));
  }

  @Override
  public Method method(String name) {
    return switch (name) {
      case "dds" -> {
        Entry step = optimization.get("dds_r");
        yield step.isPresent()
            ? Method.dds(step.number(new Range(Double.MIN_VALUE, 1)))
            : Method.named(name);
      }
      case "annealing" -> Method.annealing(Math.max(0, optimization.get("sa_temp").number(0)));
      case "sce" ->
          Method.sce(
              optimization.get("sce_ngs").integer(1, Settings.LARGEST_BATCH, 2),
              count("sce_npg"),
              count("sce_nps"));
      default -> Method.named(name);
    };
  }

  @Override
  public Criterion mhmFunction(int number, boolean sampling) {
    if (number == 11) {
      notices.note("function 11 is averaged over all periods; mHM scores only the last");
    }
    if (number == MhmCriteria.BASEFLOW_INDEX) {
      return new CalibrationGrids(domains, notices).withBaseflowIndex();
    }
    return sampling ? MhmCriteria.forSampling(number, parameters()) : MhmCriteria.of(number);
  }

  /** Unless {@code mcmc_opti} is on, MCMC holds the errors' parameters at given values. */
  @Override
  public List<Parameter> space(Criterion criterion, Choices choices) {
    if (!choices.method().equals(Optional.of("mcmc"))
        || optimization.get("mcmc_opti").flag(false)) {
      return super.space(criterion, choices);
    }
    double[] usual = {0.01, 0.6};
    List<Parameter> all = new ArrayList<>(parameters());
    for (int i = 0; i < criterion.parameters().size(); i++) {
      Parameter own = criterion.parameters().get(i);
      Entry given = optimization.get("mcmc_error_params", i + 1);
      double value = given.isPresent() ? given.number(Range.NON_NEGATIVE) : usual[i];
      all.add(
          new Parameter(
              own.name(), own.units(), own.description(), value, Range.NON_NEGATIVE, false));
    }
    return all;
  }

  @Override
  public Observations observations(Criterion criterion, Choices choices) {
    Optional<Integer> number = MhmCriteria.number(criterion.name());
    CalibrationGrids grids = new CalibrationGrids(domains, notices);
    boolean scored = number.map(MhmCriteria::usesGauges).orElse(true);
    List<Gauge> gauges =
        Observations.of(project).gauges().stream()
            .filter(gauge -> scored && grids.isRouted(gauge.domain()))
            .toList();
    if (scored && gauges.isEmpty() && !number.equals(Optional.of(CalibrationGrids.BY_ROLE))) {
      throw new IllegalArgumentException(
          "the objective "
              + criterion.name()
              + " needs observed discharge; turn routing on, name a gauge in &evaluation_gauges, and keep read_opt_domain_data below 2");
    }
    if (number.filter(List.of(4, 7, 8)::contains).isPresent()
        && gauges.stream().anyMatch(gauge -> gauge.gaps() > 0)) {
      notices.note(
          "missing observations are skipped; mHM's likelihoods take their fill value for a flow");
    }
    return new Observations(project.domains(), gauges, number.map(grids::read).orElse(List.of()));
  }

  @Override
  public Function<Fit, Map<String, String>> writer() {
    CalibratedNamelists files = new CalibratedNamelists(domains.get(0));
    Optional<CalibratedYaml> config =
        Optional.of(project.config()).filter(file -> needsConfig()).map(CalibratedYaml::new);
    config.ifPresent(yaml -> yaml.put(PARAMETERS, MhmFamily.PARAMETER_FILE));
    return fit -> {
      Map<String, String> all =
          new HashMap<>(
              Map.of(PARAMETERS, files.namelist(fit), "FinalParam.out", files.table(fit)));
      config.ifPresent(yaml -> putWorks(yaml, fit));
      config.ifPresent(yaml -> all.putAll(withFittedMaps(yaml, fit)));
      return all;
    };
  }

  /** Namelists can hold neither works nor a value for each cell, so a config then joins the two. */
  private boolean needsConfig() {
    return fittedMaps().isPresent() || !domains.get(0).plan().works().isEmpty();
  }

  private void putWorks(CalibratedYaml yaml, Fit fit) {
    List<Parameter> all = domains.get(0).parameters();
    for (Work work : domains.get(0).plan().works()) {
      for (Parameter own : work.parameters()) {
        double value = fit.parameters()[Parameter.matching(all, own.name())[0]];
        if (value != own.value()) {
          yaml.put(value, "parameters", own.name());
        }
      }
    }
  }

  @Override
  public Map<String, Findings.Content> logs(Fit fit, Settings settings) {
    return settings.method().name().equals("dds")
        ? Map.of("dds_results.out", out -> CalibratedNamelists.writeLog(fit, settings, out))
        : Map.of();
  }

  @Override
  public Optional<Path> place(String name) {
    Path folder = domains.get(0).settings().files().folder();
    return Optional.of(namelist.group("directories_general").get("dirConfigOut"))
        .filter(entry -> entry.isPresent() && !needsConfig())
        .map(entry -> Prefix.of(folder, entry).file(name));
  }

  /** Reads an entry only if it counts, so that an option can stand in for one that is at fault. */
  private static <T> T unless(Optional<T> made, Entry entry, Function<Entry, T> reader) {
    return made.isEmpty() && entry.isPresent() ? reader.apply(entry) : null;
  }

  private static String function(Entry entry) {
    int number = entry.integer(Integer.MIN_VALUE, Integer.MAX_VALUE);
    if (!MhmCriteria.NUMBERS.contains(number)) {
      throw entry.error(
          "there is no single objective with the number " + number,
          "use one of " + MhmCriteria.NUMBERS);
    }
    return MhmCriteria.name(number);
  }

  private long seed(Entry entry) {
    long seed = (long) entry.number();
    if (seed > 0) {
      return seed;
    }
    long drawn = System.currentTimeMillis() % Integer.MAX_VALUE;
    notices.note("the seed is taken from the clock; repeat this search with --seed " + drawn);
    return drawn;
  }

  private int count(String key) {
    return Math.max(0, optimization.get(key).integer(Integer.MIN_VALUE, Integer.MAX_VALUE, 0));
  }
}
