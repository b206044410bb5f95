package org.thalweg.cli.buckets;

import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.MonthDay;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.thalweg.analysis.Metric;
import org.thalweg.buckets.ScoringModel;
import org.thalweg.buckets.Setting;
import org.thalweg.buckets.Trial;
import org.thalweg.buckets.Window;
import org.thalweg.buckets.design.Target;
import org.thalweg.io.yaml.YamlFile;
import org.thalweg.model.Notices;
import org.thalweg.model.Spelling;
import org.thalweg.setup.mnished.MnishedArguments;
import org.thalweg.study.score.ScoreFiles;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that change a trial. They win over a file of arguments. */
final class TrialOptions {
  @Option(
      names = "--arguments",
      paramLabel = "FILE",
      description = "YAML or JSON with any arguments of run_and_score, by their names.")
  private Path arguments;

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "Set a value, such as melt_factor, Hmax[0] or sub_catchments[1].Hmax[0].")
  private Map<String, Double> values = new LinkedHashMap<>();

  @Option(
      names = "--metric",
      paramLabel = "NAME",
      converter = MetricName.class,
      description = "KGE (the default), NSE, logKGE, KGE_logKGE, KGE_logKGE_logFDC, ...")
  private Metric metric;

  @Option(
      names = "--start",
      paramLabel = "DATE",
      converter = Date.class,
      description = "The first day to score. The spin-up then covers the days before it.")
  private LocalDate start;

  @Option(
      names = "--end",
      paramLabel = "DATE",
      converter = Date.class,
      description = "The last day to score.")
  private LocalDate end;

  @Option(
      names = "--spin-up-cycles",
      paramLabel = "N",
      description = "Passes of spin-up. By default, enough for the slowest reservoir.")
  private Integer cycles;

  @Option(
      names = "--states-from",
      paramLabel = "FILE",
      description = "Start, without spin-up, from the final states in an earlier score.json.")
  private Path states;

  @Option(
      names = "--leaf-out",
      paramLabel = "MM-DD",
      converter = DayOfYear.class,
      description = "Set leafout_GDD to the degree-days that the record reaches by this date.")
  private MonthDay leafOut;

  static final class MetricName implements ITypeConverter<Metric> {
    @Override
    public Metric convert(String name) {
      return Metric.named(name)
          .orElseThrow(
              () ->
                  new TypeConversionException(
                      "there is no metric '"
                          + name
                          + "'; "
                          + Spelling.advice(name, Metric.labels())));
    }
  }

  static final class Date implements ITypeConverter<LocalDate> {
    @Override
    public LocalDate convert(String text) {
      if (text.matches("\\d{4}-\\d\\d-\\d\\d")) {
        try {
          return LocalDate.parse(text);
        } catch (DateTimeException e) {
          throw new TypeConversionException("the calendar has no " + text);
        }
      }
      throw new TypeConversionException("'" + text + "' is not a date such as 2001-12-31");
    }
  }

  static final class DayOfYear implements ITypeConverter<MonthDay> {
    @Override
    public MonthDay convert(String text) {
      try {
        return MonthDay.parse(text, DateTimeFormatter.ofPattern("M-d", Locale.ROOT));
      } catch (DateTimeException e) {
        throw new TypeConversionException("'" + text + "' is not a month and day such as 05-20");
      }
    }
  }

  Trial applyTo(Trial configured, ScoringModel model, Notices notices) {
    Trial base =
        arguments == null
            ? configured
            : MnishedArguments.apply(YamlFile.read(arguments), configured, notices);
    Trial.Builder trial = base.toBuilder();
    if (leafOut != null) {
      double degreeDays = model.degreeDaysUntil(leafOut);
      notices.note(String.format(Locale.ROOT, "That leaf-out gives leafout_GDD: %.1f", degreeDays));
      trial.set(Setting.LEAFOUT_GDD, degreeDays);
    }
    values.forEach(
        (name, value) -> {
          List<Target> targets = Target.parse(name);
          targets.forEach(target -> trial.set(target, value));
        });
    if (start != null || end != null) {
      // A lone bound completes the window of a file of arguments, but replaces a parameter file's.
      Window rest = base.window().equals(configured.window()) ? Window.WHOLE_RECORD : base.window();
      trial.window(
          new Window(
              Optional.ofNullable(start).or(rest::start), Optional.ofNullable(end).or(rest::end)));
    }
    if (states != null) {
      trial.initialStates(ScoreFiles.finalStates(states)).spinUpCycles(0);
    }
    Optional.ofNullable(cycles).ifPresent(trial::spinUpCycles);
    Optional.ofNullable(metric).ifPresent(trial::metric);
    return trial.build();
  }
}
