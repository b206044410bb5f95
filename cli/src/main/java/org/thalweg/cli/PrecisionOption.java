package org.thalweg.cli;

import java.util.Arrays;
import java.util.Optional;
import org.thalweg.model.Precision;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The option that trades digits for speed. */
public final class PrecisionOption {
  @Option(
      names = "--precision",
      paramLabel = "single|double",
      converter = Word.class,
      description =
          "The numbers that steps are computed in. Single is faster, and good to about five digits."
              + " A calibration's final run and scores are always in double. Default: double.")
  private Precision precision;

  public Optional<Precision> chosen() {
    return Optional.ofNullable(precision);
  }

  static final class Word implements ITypeConverter<Precision> {
    @Override
    public Precision convert(String text) {
      return Arrays.stream(Precision.values())
          .filter(each -> each.word().equalsIgnoreCase(text))
          .findFirst()
          .orElseThrow(
              () -> new TypeConversionException("'" + text + "' is neither single nor double"));
    }
  }
}
