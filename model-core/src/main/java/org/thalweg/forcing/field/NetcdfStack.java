package org.thalweg.forcing.field;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.thalweg.forcing.Log;
import org.thalweg.forcing.Words;
import org.thalweg.forcing.field.geometry.AreaRemap;
import org.thalweg.forcing.field.geometry.AxisFit;
import org.thalweg.forcing.field.geometry.Dimensions;
import org.thalweg.forcing.field.geometry.Footprint;
import org.thalweg.forcing.field.geometry.PlacedVariable;
import org.thalweg.io.netcdf.NetcdfFile;
import org.thalweg.io.netcdf.NetcdfVariable;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;
import org.thalweg.model.Problems;

/**
 * The files of one variable, dated and placed, with their values still in the files' units.
 *
 * @param parts one for each file that the index knows; null if the period does not reach it
 * @param labels what each file's {@code units} attribute says
 */
record NetcdfStack(
    RecordIndex index,
    List<PlacedVariable> parts,
    List<Optional<String>> labels,
    boolean saysTotals)
    implements Stack {
  /** How often a chunk may be decoded before that is worth a warning. */
  private static final int MANY_PASSES = 4;

  static Stack open(FieldRequest request, Notices notices, Log log) {
    List<TimeAxis> axes = new ArrayList<>();
    List<Optional<String>> units = new ArrayList<>();
    Problems problems = new Problems();
    boolean totals = false;
    // Most variables have one file, which is then opened only once.
    try (NetcdfFile first = NetcdfFile.open(request.files().get(0))) {
      for (Path path : request.files()) {
        try (NetcdfFile other =
            axes.isEmpty() && path.equals(first.path()) ? null : NetcdfFile.open(path)) {
          NetcdfFile file = other == null ? first : other;
          NetcdfVariable data = file.variable(request.variable());
          axes.add(
              TimeAxis.read(
                  file,
                  TimeAxis.timeOf(file, data),
                  request.dating(),
                  request.placement().byArea(),
                  notices));
          units.add(data.text("units").isPresent() ? data.text("units") : data.text("unit"));
          totals |=
              request.placement().byArea()
                  && axes.get(axes.size() - 1).isTotalUpToStamp(file, data);
        } catch (InputException e) {
          problems.add(e);
        }
      }
      problems.throwIfAny();
      RecordIndex index = new RecordIndex(axes, request, totals || request.runningTotals(), log);
      int overlap = index.firstOverlap();
      if (overlap >= 0) {
        log.warn(
            "several files hold "
                + Words.date(index.at(overlap), index.seconds())
                + "; it is read from "
                + request.files().get(index.file(overlap)).getFileName());
      }
      return new NetcdfStack(index, place(request, index, first, log), units, totals);
    }
  }

  private static List<PlacedVariable> place(
      FieldRequest request, RecordIndex index, NetcdfFile first, Log log) {
    PlacedVariable[] parts = new PlacedVariable[request.files().size()];
    AreaRemap remap = new AreaRemap(request.grid(), request.placement(), log);
    for (int record = 0; record < index.size(); record++) {
      int position = index.file(record);
      if (parts[position] != null) {
        continue;
      }
      try (NetcdfFile other =
          position == 0 ? null : NetcdfFile.open(request.files().get(position))) {
        NetcdfFile file = other == null ? first : other;
        NetcdfVariable data = file.variable(request.variable());
        Dimensions layout =
            Dimensions.of(
                file,
                data,
                TimeAxis.dimensionOf(TimeAxis.timeOf(file, data), data),
                request.placement().member());
        int shown = index.recordInFile(record);
        Footprint footprint =
            request.placement().byArea()
                ? remap.footprint(file, data, layout, shown)
                : new AxisFit(data, layout, request.grid(), shown, log).footprint();
        parts[position] = new PlacedVariable(data, layout, footprint);
        report(parts[position], log);
      }
    }
    return Arrays.asList(parts);
  }

  private static void report(PlacedVariable part, Log log) {
    if (part.packing().isPacked()) {
      log.note("unpacked with its scale_factor and add_offset");
    }
    if (part.blocksPerChunk() >= MANY_PASSES) {
      log.warn(
          "its chunks span more records than fit in memory, so each is decompressed several"
              + " times; 'nccopy -c time/1' would make the run faster");
    }
  }

  private PlacedVariable part(int record) {
    return parts.get(index.file(record));
  }

  @Override
  public int seconds() {
    return index.seconds();
  }

  @Override
  public int size() {
    return index.size();
  }

  @Override
  public Path path(int record) {
    return part(record).path();
  }

  @Override
  public Optional<String> units(int record) {
    return labels.get(index.file(record));
  }

  @Override
  public double quantum(int record) {
    return part(record).packing().quantum();
  }

  @Override
  public FieldReader reader() {
    Cursor cursor = new Cursor();
    return (record, cells) -> {
      cursor.read(part(record), index.recordInFile(record), cells);
      if (index.isAbsent(record)) {
        Arrays.fill(cells, Double.NaN);
      }
    };
  }
}
