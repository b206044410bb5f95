package org.thalweg.setup.mhm;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.thalweg.calibration.Fit;
import org.thalweg.calibration.Settings;
import org.thalweg.gridded.mhm.MhmSetup;
import org.thalweg.gridded.mpr.GlobalParameters;
import org.thalweg.io.csv.ShortestDecimal;
import org.thalweg.model.Parameter;

/** The files that mHM leaves after a calibration, in its layouts. */
final class CalibratedNamelists {
  private final List<Parameter> parameters;
  private final List<GlobalParameters.Section> sections;

  CalibratedNamelists(MhmSetup setup) {
    this.sections = setup.parameterGroups();
    int count = sections.stream().mapToInt(section -> section.parameters().size()).sum();
    this.parameters = setup.parameters().subList(0, count);
  }

  /** Returns {@code FinalParam.nml}, which can take the place of {@code mhm_parameter.nml}. */
  String namelist(Fit fit) {
    StringBuilder text = new StringBuilder(" !global_parameters\n");
    text.append(
        format(
            "%47s%22s%22s%22s%10s%9s\n",
            "!PARAMETER", "lower_bound", "upper_bound", "value", "FLAG", "SCALING"));
    double[] best = fit.parameters();
    int next = 0;
    for (GlobalParameters.Section section : sections) {
      text.append(" ! process " + section.process() + "\n &" + section.group() + "\n");
      for (int end = next + section.parameters().size(); next < end; next++) {
        Parameter parameter = parameters.get(next);
        text.append(
            format(
                "%47s =%20.12f, %20.12f, %20.12f, %8d,       1\n",
                name(parameter),
                parameter.range().lower(),
                parameter.range().upper(),
                best[next],
                parameter.free() ? 1 : 0));
      }
      text.append(" /\n  \n");
    }
    return text.toString();
  }

  /** Returns {@code FinalParam.out}: a line of names, and a line with the objective and values. */
  String table(Fit fit) {
    StringBuilder names = new StringBuilder(format("%40s", "OF"));
    StringBuilder values = new StringBuilder(format("%40.14E", fit.objective()));
    for (int i = 0; i < parameters.size(); i++) {
      names.append(format("%40s", name(parameters.get(i))));
      values.append(format("%40.14E", fit.parameters()[i]));
    }
    return names + "\n" + values + "\n";
  }

  /** Writes {@code dds_results.out}: for each evaluation, the best objective and vector so far. */
  static void writeLog(Fit fit, Settings settings, OutputStream out) throws IOException {
    try (Writer log = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8))) {
      log.write(
          " # settings :: general\n # nIterations    iseed\n "
              + settings.budget()
              + " "
              + settings.seed()
              + "\n");
      log.write(
          " # settings :: dds specific\n # dds_r\n "
              + settings.method().options().replace("step ", "")
              + "\n");
      log.write(" # iter   bestf   (bestx(j),j=1,nopt)\n");
      double best = Double.POSITIVE_INFINITY;
      String line = "";
      for (int i = 0; i < fit.evaluations(); i++) {
        if (fit.objective(i) < best) {
          best = fit.objective(i);
          line =
              DoubleStream.concat(DoubleStream.of(best), Arrays.stream(fit.parameters(i)))
                  .mapToObj(ShortestDecimal::of)
                  .collect(Collectors.joining(" "));
        }
        if (!line.isEmpty()) {
          log.write(" " + i + " " + line + "\n");
        }
      }
    }
  }

  private static String name(Parameter parameter) {
    return parameter
        .name()
        .replaceFirst(
            "^" + GlobalParameters.GEOLOGY + "\\D*(\\d+).*", GlobalParameters.GEOLOGY + "($1,:)");
  }

  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
