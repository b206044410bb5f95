package org.thalweg.forcing.place.projection;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Optional;
import org.locationtech.proj4j.Registry;

/** Looks up codes and names in the EPSG and ESRI tables that come with Proj4J. */
public final class Catalogue {
  private Catalogue() {}

  /**
   * Returns the system that an authority, EPSG or ESRI, has given a code.
   *
   * @throws IllegalArgumentException if there is none, or it is not supported
   */
  public static Definition system(String authority, int code) {
    boolean epsg = authority.equalsIgnoreCase("epsg");
    if (epsg && (code == 4326 || code == 4979)) {
      return ProjText.parse("+proj=longlat +datum=WGS84");
    }
    String text =
        between(table(epsg ? "nad/epsg" : "nad/esri"), "\n<" + code + ">", "<>")
            .orElseThrow(() -> new IllegalArgumentException("the tables have no such code"));
    // The table gives these the axes of their twins, which point east and north.
    if (epsg && (code == 2065 || code == 5513)) {
      throw new IllegalArgumentException("its axes do not point east and north");
    }
    return ProjText.parse(text);
  }

  /** Returns the well-known text of an EPSG code. */
  static Optional<String> wellKnownText(int code) {
    return between(table("wkt/epsg.properties"), "\n" + code + "=", "\n");
  }

  /** Returns the datum of a name in EPSG's, OGC's or ESRI's spelling, if it is known. */
  static Optional<Datum> datum(String name) {
    String wanted = letters(name.replaceFirst("^D_", ""));
    if (wanted.matches("wgs(19)?84|worldgeodeticsystem1984.*")) {
      return Optional.of(Datum.WGS84);
    }
    // Each row begins with the datum's code and name, and ends with ESRI's name.
    for (String row : table("gdal_datum.csv").split("\r?\n", -1)) {
      String[] fields = row.split(",", 3);
      if (fields.length == 3
          && fields[0].matches("\\d+")
          && (letters(fields[1]).equals(wanted)
              || letters(row.substring(row.lastIndexOf(',') + 1)).equals("d" + wanted))) {
        return datum(Integer.parseInt(fields[0]));
      }
    }
    return Optional.empty();
  }

  /** Returns the datum of an EPSG code, by way of a geographic system that has it. */
  static Optional<Datum> datum(int code) {
    for (String row : table("gcs.csv").split("\n", -1)) {
      String[] fields = row.split(",", 4);
      if (fields.length == 4
          && fields[2].equals(Integer.toString(code))
          && fields[0].length() == 4) {
        try {
          return Optional.of(system("epsg", Integer.parseInt(fields[0])).datum());
        } catch (IllegalArgumentException notListed) {
          // Another system may have the same datum.
        }
      }
    }
    return Optional.empty();
  }

  /** Returns a name without its case, blanks and punctuation. A plus sign counts: CH1903+. */
  static String letters(String name) {
    StringBuilder kept = new StringBuilder();
    name.chars()
        .filter(c -> Character.isLetterOrDigit(c) || c == '+')
        .forEach(kept::appendCodePoint);
    return kept.toString().toLowerCase(Locale.ROOT);
  }

  /** Returns an ellipsoid by PROJ's name. */
  static Ellipsoid ellipsoid(String name) {
    if (name.equalsIgnoreCase("WGS84")) {
      return Ellipsoid.WGS84;
    }
    var known = new Registry().getEllipsoid(name);
    if (known == null) {
      throw new IllegalArgumentException("the ellipsoid " + name + " is not known");
    }
    return new Ellipsoid(known.getA(), 1 - Math.sqrt(1 - known.getEccentricitySquared()));
  }

  /** Returns a prime meridian, given by PROJ's name or in degrees. */
  static double meridian(String name) {
    return ProjText.number(
        switch (name) {
          case "greenwich" -> "0";
          case "athens" -> "23d42'58.815";
          case "bern" -> "7d26'22.5";
          case "bogota" -> "-74d04'51.3";
          case "brussels" -> "4d22'4.71";
          case "ferro" -> "-17d40";
          case "jakarta" -> "106d48'27.79";
          case "lisbon" -> "-9d07'54.862";
          case "madrid" -> "-3d41'14.55";
          case "oslo" -> "10d43'22.5";
          case "paris" -> "2d20'14.025";
          case "rome" -> "12d27'8.4";
          case "stockholm" -> "18d3'29.8";
          default -> name;
        });
  }

  private static Optional<String> between(String text, String opening, String closing) {
    int start = text.indexOf(opening);
    int end = start < 0 ? -1 : text.indexOf(closing, start + opening.length());
    return end < 0 ? Optional.empty() : Optional.of(text.substring(start + opening.length(), end));
  }

  private static String table(String name) {
    try (InputStream in = Catalogue.class.getResourceAsStream("/proj4/" + name)) {
      return new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
