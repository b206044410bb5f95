package org.thalweg.study.inquiry;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.thalweg.calibration.Progress;
import org.thalweg.calibration.Sensitivity;
import org.thalweg.io.csv.CsvWriter;
import org.thalweg.model.Notices;
import org.thalweg.model.RunContext;
import org.thalweg.output.Staging;
import org.thalweg.output.Summary;
import org.thalweg.report.SensitivityPlot;
import org.thalweg.setup.calibration.CalibrationBlock;

/** The sensitivity of a subject to the parameters that its calibration would search. */
public record ProjectSensitivity(Subject subject, Sensitivity sensitivity, long seed) {

  /** Analyses as {@link Sensitivity#of} does. */
  public static ProjectSensitivity of(
      Subject subject,
      String method,
      int budget,
      long seed,
      RunContext context,
      Progress progress) {
    Sensitivity found;
    try {
      found =
          Sensitivity.of(
              method, subject.space(), subject.objective(), budget, seed, context, progress);
    } catch (IllegalArgumentException e) {
      throw CalibrationBlock.blame(subject.project().config(), "", e);
    }
    List<Sensitivity.Row> rows =
        found.rows().stream()
            .map(
                row ->
                    new Sensitivity.Row(
                        subject.name(row.objective()), row.parameter(), row.indices()))
            .toList();
    return new ProjectSensitivity(
        subject,
        new Sensitivity(method, found.samples(), found.runs(), found.failures(), rows),
        seed);
  }

  /** Finds a folder that is in use, or cannot be written, before a long analysis. */
  public static void check(Path folder) throws IOException {
    Staging.of(folder.resolve(Summary.FILE)).close();
  }

  public void writeTable(CsvWriter csv) throws IOException {
    csv.texts(List.of("objective", "parameter"));
    for (String index : sensitivity.rows().get(0).indices().keySet()) {
      csv.texts(List.of(index, index + "_lower", index + "_upper"));
    }
    csv.endRow();
    for (Sensitivity.Row row : sensitivity.rows()) {
      csv.text(row.objective()).text(row.parameter());
      for (Sensitivity.Index index : row.indices().values()) {
        csv.number(index.value()).number(index.lower()).number(index.upper());
      }
      csv.endRow();
    }
  }

  /** Writes the table, its plot and the summary. */
  public List<Path> write(Path folder, Notices notices) throws IOException {
    try (Answers answers = new Answers(subject.project(), List.of(), folder)) {
      answers.table("sensitivity.csv", this::writeTable);
      Files.writeString(answers.stage("sensitivity.svg"), SensitivityPlot.of(sensitivity));
      Map<String, Object> entries = new LinkedHashMap<>();
      entries.put("method", sensitivity.method());
      entries.put("objective_name", subject.name());
      entries.put("seed", seed);
      entries.put("samples", sensitivity.samples());
      entries.put("evaluations", sensitivity.runs());
      entries.put("failed_trials", sensitivity.failures());
      return answers.commit(entries, notices);
    }
  }
}
