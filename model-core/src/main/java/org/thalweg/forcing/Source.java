package org.thalweg.forcing;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.thalweg.forcing.place.CoordinateSystem;
import org.thalweg.io.MemoryFile;
import org.thalweg.io.units.Units;
import org.thalweg.io.yaml.YamlNode;

/**
 * Where a config says that a series is, and how it is to be read. Its entry is a file, a column, or
 * a block; what the entry leaves out comes from the {@code forcing} block around it.
 */
public final class Source {
  /** The keys that a {@code forcing} block may give for all its entries. */
  public static final List<String> SHARED_KEYS =
      List.of(
          "file",
          "stamps",
          "calendar",
          "time_zone",
          "fill",
          "where",
          "stations",
          "interpolation",
          "crs");

  private static final List<String> OWN_KEYS =
      List.of("column", "variable", "units", "accumulated");
  private static final Pattern FILE_NAME =
      Pattern.compile("(?i).*\\.(csv|tsv|txt|dat|rdb|day|gz|nc4?|tiff?|asc|xlsx?)");

  private final YamlNode entry;
  private final YamlNode block;
  private final boolean inherits;

  /** What holds in place of the entry's own keys. */
  private final Map<String, YamlNode> borrowed;

  private final Optional<String> name;

  private Source(YamlNode entry, YamlNode block, boolean inherits) {
    this(entry, block, inherits, Map.of(), Optional.empty());
  }

  private Source(
      YamlNode entry,
      YamlNode block,
      boolean inherits,
      Map<String, YamlNode> borrowed,
      Optional<String> name) {
    this.borrowed = borrowed;
    this.name = name;
    this.entry = entry;
    this.block = block;
    this.inherits = inherits;
  }

  /**
   * Reads an entry of weather, which may be absent.
   *
   * @param block the {@code forcing} block, or the files that stand in its place
   * @param moreKeys those that the caller reads from the entry
   */
  public static Source of(YamlNode entry, YamlNode block, List<String> moreKeys) {
    if (entry.isMap()) {
      entry.allowOnly(Stream.of(SHARED_KEYS, OWN_KEYS, moreKeys).flatMap(List::stream).toList());
    }
    return new Source(entry, block, true);
  }

  /** Reads an entry of flows. In a file of their own, they share only the weather's time zone. */
  public static Source ofFlows(YamlNode entry, YamlNode block, List<String> moreKeys) {
    List<String> keys = List.of("file", "stamps", "calendar", "time_zone", "where");
    if (entry.isMap()) {
      entry.allowOnly(
          Stream.of(keys, OWN_KEYS.subList(0, 3), moreKeys).flatMap(List::stream).toList());
    }
    return new Source(entry, block, new Source(entry, block, true).ownFiles().isEmpty());
  }

  /** Returns this with another column or variable of its files. */
  public Source named(String other) {
    return new Source(entry, block, inherits, borrowed, Optional.of(other));
  }

  /** Returns this with the options of a series that is made from it, where it has none. */
  public Source partOf(Source whole) {
    Map<String, YamlNode> options = new HashMap<>();
    for (String key :
        List.of("stations", "interpolation", "fill", "where", "stamps", "units", "elevation")) {
      whole.own(key).ifPresent(value -> options.put(key, value));
    }
    return new Source(entry, block, inherits, options, name);
  }

  /** Returns the entry, or the block if there is none, as the place of a fault. */
  public YamlNode place() {
    return entry.isPresent() ? entry : block;
  }

  /** Returns a key of the entry itself. */
  public Optional<YamlNode> own(String key) {
    return (entry.isMap() ? entry.get(key).optional() : Optional.<YamlNode>empty())
        .or(() -> Optional.ofNullable(borrowed.get(key)));
  }

  /** Returns a key of the entry, or else of the block. */
  public Optional<YamlNode> option(String key) {
    boolean shared = block.isMap() && (inherits || key.equals("time_zone"));
    return own(key).or(() -> shared ? block.get(key).optional() : Optional.empty());
  }

  /** Returns the paths or patterns that the entry itself names. */
  public Optional<YamlNode> ownFiles() {
    if (entry.isMap() || !entry.isPresent()) {
      return own("file");
    }
    return entry.isList() || sharedFiles().isEmpty() || looksLikeFile(entry)
        ? Optional.of(entry)
        : Optional.empty();
  }

  /** Tells a file's name from a column's. */
  public static boolean looksLikeFile(YamlNode word) {
    return FILE_NAME.matcher(word.text()).matches()
        || (word.text().endsWith(">") && MemoryFile.exists(word.path()))
        || (word.text().contains(".") && Files.isRegularFile(word.path()));
  }

  private Optional<YamlNode> sharedFiles() {
    return (block.isMap() ? block.get("file") : block)
        .optional()
        .filter(files -> !files.isScalar() || !files.text().equals("coupler"));
  }

  public boolean hasFiles() {
    return ownFiles().or(this::sharedFiles).isPresent();
  }

  /** Returns the files, of which there is at least one. */
  public List<Path> files() {
    YamlNode named = ownFiles().or(this::sharedFiles).orElse(place());
    if (!hasFiles() || named.oneOrMany().isEmpty()) {
      throw named.error("no file is named", "add 'file', with a table or a NetCDF file");
    }
    return filesAt(named);
  }

  /** Returns the files that a path, a pattern or a list of these names. */
  public static List<Path> filesAt(YamlNode named) {
    List<Path> files = new ArrayList<>();
    for (YamlNode pattern : named.oneOrMany()) {
      pattern.path(); // Refuses what is no path.
      files.addAll(
          FilePattern.matching(pattern.file().toAbsolutePath().getParent(), pattern.text()));
    }
    return files.stream().distinct().toList();
  }

  /** Returns the column or variable, if it is named. */
  public Optional<String> name() {
    if (name.isPresent()) {
      return name;
    } else if (own("column").isPresent() && own("variable").isPresent()) {
      throw entry.error("both 'column' and 'variable' are given", "keep one of the two");
    }
    return entry.isScalar() && ownFiles().isEmpty()
        ? Optional.of(entry.text())
        : own("column").or(() -> own("variable")).map(YamlNode::text);
  }

  /** Returns the units that overrule the file's. */
  public Optional<String> units() {
    return own("units").map(Source::units);
  }

  private static String units(YamlNode node) {
    try {
      return Units.parse(node.text()).toString();
    } catch (IllegalArgumentException e) {
      throw node.error(
          e.getMessage(), "write it as UDUNITS does, like m3 s-1, l/s, cfs, mm/day or degF");
    }
  }

  /** Tells whether the values are running totals, if the config says. */
  public Optional<Boolean> accumulated() {
    return own("accumulated").map(flag -> flag.flag(false));
  }

  public Optional<Fill> fill() {
    return option("fill").map(Fill::read);
  }

  /** Returns the values that pick rows of a table, or one station or member of a NetCDF file. */
  public Map<String, YamlNode> where() {
    return option("where").map(YamlNode::map).orElse(Map.of());
  }

  public Dating dating() {
    return new Dating(
        option("stamps").map(word -> word.oneOf(List.of("start", "end")).equals("end")),
        option("calendar").map(Source::calendar),
        option("time_zone").map(Source::zone),
        accumulated().orElse(false));
  }

  private static Calendar calendar(YamlNode name) {
    try {
      return Calendar.named(name.text());
    } catch (IllegalArgumentException e) {
      throw name.error(e.getMessage(), "use standard, noleap, all_leap or 360_day");
    }
  }

  private static ZoneOffset zone(YamlNode name) {
    String offset = name.text().replaceFirst("^(?i)(UTC|GMT) *", "");
    try {
      return offset.isEmpty()
          ? ZoneOffset.UTC
          : ZoneOffset.of(offset.replaceFirst("^([-+])(\\d):", "$10$2:"));
    } catch (DateTimeException e) {
      throw name.error(
          "'" + name.text() + "' is no fixed offset from UTC",
          "write it like UTC, UTC+1 or UTC-03:30");
    }
  }

  /** Returns the coordinate system that overrules the file's. */
  public Optional<CoordinateSystem> crs() {
    return option("crs").map(CoordinateSystem::read);
  }
}
