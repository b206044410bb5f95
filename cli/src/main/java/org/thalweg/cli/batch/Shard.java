package org.thalweg.cli.batch;

import java.util.List;
import java.util.stream.IntStream;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Every {@code count}-th job. Shard 0 is shard {@code count}, so arrays may start at 0 or 1. */
record Shard(int index, int count) {
  static final Shard WHOLE = new Shard(1, 1);

  List<Integer> jobs(int total) {
    int first = Math.floorMod(index - 1, count);
    return IntStream.range(0, total).filter(job -> job % count == first).boxed().toList();
  }

  /** Reads {@code I/N}. */
  static final class Converter implements ITypeConverter<Shard> {
    @Override
    public Shard convert(String text) {
      if (text.matches("\\d{1,9}/\\d{1,9}")) {
        int slash = text.indexOf('/');
        int index = Integer.parseInt(text.substring(0, slash));
        int count = Integer.parseInt(text.substring(slash + 1));
        if (count > 0 && index <= count) {
          return new Shard(index, count);
        }
      }
      throw new TypeConversionException(
          "'" + text + "' is not I/N with I from 1 to N (or from 0 to N-1), such as 3/20");
    }
  }
}
