package org.thalweg.cli.forecast;

import java.util.List;
import org.thalweg.cli.Count;
import org.thalweg.forecast.Assimilation;
import org.thalweg.model.Notices;
import org.thalweg.model.Project;
import org.thalweg.setup.Forecasts;
import org.thalweg.setup.forecast.ForecastBlock;
import org.thalweg.study.ProjectRun;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options that overrule a config's {@code forecast} block. */
final class EnsembleOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--leads",
      paramLabel = "N",
      converter = Count.class,
      description = "How many steps of the results to look ahead.")
  private Integer leads;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "How observations correct the members: enkf (default), particle, ar or none.")
  private String method;

  @Option(
      names = "--members",
      paramLabel = "M",
      converter = Count.class,
      description = "The size of the ensemble. Default: 50.")
  private Integer members;

  @Option(names = "--seed", paramLabel = "S", description = "Of the perturbations. Default: 1.")
  private Long seed;

  @Option(
      names = "--threshold",
      paramLabel = "[SERIES=]VALUE",
      description = "Also give the probability of more discharge than this. May be repeated.")
  private List<String> thresholds;

  /** Returns a project's block with these options laid over it, and any choice of weather. */
  ForecastBlock block(Project project, String weather, Notices notices) {
    ProjectRun.requireRunnable(project);
    ForecastBlock block = Forecasts.block(project, notices);
    try {
      if (leads != null) {
        block.leads(leads);
      }
      if (method != null) {
        block.settings().method(Assimilation.named(method));
      }
      if (members != null) {
        block.settings().members(members);
      }
      if (seed != null) {
        block.settings().seed(seed);
      }
      if (thresholds != null) {
        block.thresholds(thresholds);
      }
      if (weather != null) {
        block.weather(weather);
      }
    } catch (IllegalArgumentException refusal) {
      throw new ParameterException(command.commandLine(), refusal.getMessage(), refusal);
    }
    return block;
  }
}
