package org.thalweg.cli.calibrate;

import java.util.Locale;
import java.util.Optional;
import org.thalweg.calibration.Choices;
import org.thalweg.calibration.observed.DayRange;
import org.thalweg.cli.Count;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that replace a config's choices. One that is not given is null. */
final class SearchOptions {
  @Option(
      names = "--budget",
      paramLabel = "N",
      converter = Count.class,
      description = "The most model runs of the search. A gradient counts as one.")
  private Integer budget;

  @Option(names = "--seed", paramLabel = "S", description = "The same seed gives the same result.")
  private Long seed;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "dds, annealing, sce, cmaes or mcmc; lbfgs or adam, with gradients; or pareto.")
  private String method;

  @Option(
      names = "--objective",
      paramLabel = "NAME",
      description =
          "A metric such as KGE or NSE, compromise, a likelihood such as log_ar1, or the number of an mHM function. Several, as in KGE,logKGE, give a Pareto front.")
  private String objective;

  @Option(
      names = "--period",
      paramLabel = "FIRST/LAST",
      converter = Days.class,
      description = "The days to fit. Default: all that are not for validation.")
  private DayRange period;

  @Option(
      names = "--validation",
      paramLabel = "FIRST/LAST",
      converter = Days.class,
      description = "Days that are scored but not fitted.")
  private DayRange validation;

  @Option(
      names = "--batch",
      paramLabel = "N",
      converter = Count.class,
      description =
          "Candidates per round, or starts side by side. More keep more cores busy, but change the result. Default: by the budget.")
  private Integer batch;

  @Option(
      names = "--identifiability",
      negatable = true,
      description =
          "Profile each parameter after the fit. Default: if that adds at most a fifth to the budget.")
  private Boolean identifiability;

  Choices choices() {
    return new Choices(
        Optional.ofNullable(method).map(name -> name.toLowerCase(Locale.ROOT)),
        Optional.ofNullable(objective),
        Optional.ofNullable(budget),
        Optional.ofNullable(seed),
        Optional.ofNullable(batch),
        Optional.ofNullable(period),
        Optional.ofNullable(validation),
        Optional.ofNullable(identifiability),
        Optional.empty());
  }

  static final class Days implements ITypeConverter<DayRange> {
    @Override
    public DayRange convert(String text) {
      try {
        return DayRange.parse(text);
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(e.getMessage());
      }
    }
  }
}
