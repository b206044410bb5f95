package org.thalweg.gridded.custom;

import java.nio.file.Path;
import java.util.List;
import org.thalweg.forcing.Measure;
import org.thalweg.forcing.Source;
import org.thalweg.forcing.series.FlowDepths;
import org.thalweg.forcing.series.Series;
import org.thalweg.forcing.series.SeriesReader;
import org.thalweg.gridded.mhm.GaugeFile;
import org.thalweg.model.Clock;
import org.thalweg.model.InputException;

/** Reads a gauge's record: any series of flows, or a file in mHM's format. */
final class FlowRecord {
  private FlowRecord() {}

  /**
   * Returns the record in m3 s-1.
   *
   * @param area that the gauge drains [km2], for a record of depths
   */
  static Series read(Source source, double area, Draft draft, SeriesReader reader) {
    List<Path> files = source.files();
    Series flows =
        files.size() == 1 && source.name().isEmpty() && GaugeFile.isOne(files.get(0))
            ? inMhmFormat(files.get(0), source, draft)
            : reader.flows(source, Measure.DISCHARGE);
    files.forEach(draft::reading);
    return FlowDepths.asVolume(flows, area, draft.notices());
  }

  private static Series inMhmFormat(Path file, Source source, Draft draft) {
    GaugeFile record = GaugeFile.read(file, draft.notices());
    if (Clock.SECONDS_PER_DAY % record.perDay() != 0) {
      throw new InputException(
          file, "line 3", record.perDay() + " values do not divide a day", "correct the number");
    }
    return Series.even(
        file,
        record.firstDay().atStartOfDay(),
        Clock.SECONDS_PER_DAY / record.perDay(),
        record.values(),
        source.units().orElse(Measure.DISCHARGE.units()));
  }
}
