package org.thalweg.forcing.place.projection;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.locationtech.proj4j.Registry;

/** Looks up codes and names in the EPSG and ESRI tables that come with Proj4J. */
public final class Catalogue {
  /** Their axes point south and west, which the tables do not say. */
  private static final Set<Integer> MIRRORED = Set.of(2065, 5513, 8044, 8045, 8352);

  /** The tables place these kilometres away from where PROJ does. */
  private static final Set<Integer> FAULTY = Set.of(3167, 3303, 4688);

  /** German datums that may have no shift in the tables, and lie within metres of Potsdam's. */
  private static final Set<String> POTSDAM = Set.of("PD/83", "RD/83", "DB_REF", "DHDN");

  /** Datums whose names are newer than their table, with a system that has them. */
  private static final Map<String, Integer> RENAMED =
      Map.of(
          "ordnancesurveyofgreatbritain1936",
          27_700,
          "systemoftheunifiedtrigonometricalcadastralnetwork",
          5514,
          "israel1993",
          2039);

  /**
   * How far the shift in the tables lies from the one that PROJ 9 chooses in the middle of a
   * system's area [m], where that is over 25 m. Keys are datums, or the codes of single systems.
   */
  private static final Map<String, Integer> SPREADS =
      spreads(
          Map.of(
              30,
                  "2737; 4403; 4404; 4405; 4406; 24880; 24881; 26703; 26704; 26705; 26706; 26732;"
                      + " 26733; 26734; 26735; 26736; 26737; 26738",
              60, "3371; 3844; 4400; 20936; 23036; 23037; 24879; 24882",
              110,
                  "22235; Beijing 1954; Hanoi 1972; IG05/12 Intermediate CRS; Kalianpur 1937;"
                      + " Palestine 1923; 6991; 7142",
              220,
                  "3370; 4399; 4401; 4402; 20823; 26701; 26702; 26739; 26740; FD58; Indian 1975;"
                      + " Katanga 1955",
              360,
                  "26194; 26195; Camacupa; Guam 1963; Indian 1954; Pampa del Castillo;"
                      + " Sapper Hill 1943",
              460, "Indian 1960; Locodjo 1965"));

  private Catalogue() {}

  private static Map<String, Integer> spreads(Map<Integer, String> byMetres) {
    Map<String, Integer> byName = new HashMap<>();
    byMetres.forEach(
        (metres, names) -> Stream.of(names.split("; ")).forEach(name -> byName.put(name, metres)));
    return Map.copyOf(byName);
  }

  /**
   * Returns the system that an authority, EPSG or ESRI, has given a code, if the tables have it.
   *
   * @throws IllegalArgumentException if it is not supported
   */
  public static Optional<SystemDefinition> system(String authority, int code) {
    boolean epsg = authority.equalsIgnoreCase("epsg");
    if (epsg && (code == 4326 || code == 4979)) {
      return Optional.of(ProjText.parse("+proj=longlat +datum=WGS84"));
    } else if (MIRRORED.contains(code)) {
      throw new IllegalArgumentException("its axes do not point east and north");
    }
    String table = table(epsg ? "nad/epsg" : "nad/esri");
    int at = table.indexOf("\n<" + code + ">");
    if (at < 0 || FAULTY.contains(code)) {
      return Optional.empty();
    }
    String text = table.substring(table.indexOf('>', at) + 1, table.indexOf("<>", at));
    String name = table.substring(table.lastIndexOf("# ", at) + 2, at).split(" / ", 2)[0].strip();
    text += POTSDAM.contains(name.split(" ", 2)[0]) ? " +datum=potsdam" : "";
    if (name.equals("MGI (Ferro)")) {
      // The tables have a shift from the Balkans for these Austrian grids.
      text = text.replaceFirst("\\+towgs84=\\S+", "+datum=hermannskogel");
    } else if (!epsg && text.contains("omerc")) {
      // ESRI's table does not tell the two origins of this projection apart.
      return Optional.empty();
    }
    SystemDefinition listed = ProjText.parse(text);
    Datum datum = listed.datum();
    int spread = SPREADS.getOrDefault("" + code, SPREADS.getOrDefault(name, 0));
    return Optional.of(
        new SystemDefinition(
            listed.method(),
            listed.values(),
            new Datum(datum.ellipsoid(), datum.shift(), datum.meridian(), spread),
            listed.unit()));
  }

  /** Returns the well-known text of an EPSG code. */
  static Optional<String> wellKnownText(int code) {
    String table = table("wkt/epsg.properties");
    int at = table.indexOf("\n" + code + "=");
    return at < 0
        ? Optional.empty()
        : table.substring(table.indexOf('=', at) + 1).lines().findFirst();
  }

  /** Tells whether EPSG puts a projected system's northing first: its axes 4500 to 4599 do. */
  static boolean isNorthingFirst(int code) {
    return Pattern.compile("\n" + code + ",(\"[^\"]*\"|[^,]*),(\\d+,){6}45\\d\\d,")
        .matcher(table("pcs.csv"))
        .find();
  }

  /** Returns the datum of a name in EPSG's, OGC's or ESRI's spelling, if it is known. */
  static Optional<Datum> datum(String name) {
    String wanted = letters(name.replaceFirst("^D_", ""));
    if (wanted.matches("wgs(19)?84|worldgeodeticsystem1984.*")) {
      return Optional.of(Datum.WGS84);
    } else if (RENAMED.containsKey(wanted)) {
      return system("epsg", RENAMED.get(wanted)).map(SystemDefinition::datum);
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
    return Arrays.stream(table("gcs.csv").split("\n", -1))
        .map(row -> row.split(",", 4))
        .filter(row -> row.length == 4 && row[2].equals("" + code) && row[0].length() == 4)
        .flatMap(row -> system("epsg", Integer.parseInt(row[0])).stream())
        .map(SystemDefinition::datum)
        .findFirst();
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
    } else if (name.equals("clrk80ign")) {
      return Ellipsoid.ofRadii(6_378_249.2, 6_356_515);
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

  private static String table(String name) {
    try (InputStream in = Catalogue.class.getResourceAsStream("/proj4/" + name)) {
      return new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
