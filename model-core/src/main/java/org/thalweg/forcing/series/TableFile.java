package org.thalweg.forcing.series;

import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.thalweg.forcing.Calendar;
import org.thalweg.forcing.Dating;
import org.thalweg.forcing.Measure;
import org.thalweg.forcing.field.geometry.Dimensions;
import org.thalweg.io.csv.CsvTable;
import org.thalweg.io.csv.Stamp;
import org.thalweg.io.units.UnitLabel;
import org.thalweg.io.units.Units;
import org.thalweg.model.Clock;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;
import org.thalweg.model.Spelling;

/** The series in the columns of a table. */
final class TableFile implements SeriesFile {
  private static final int DAY = Clock.SECONDS_PER_DAY;

  private final CsvTable table;
  private final Notices notices;
  private final List<String> names;
  private final Map<List<Object>, RecordTimes> dated = new HashMap<>();

  private final OptionalInt member;

  /** The column that tells the members of an ensemble apart. */
  private final Optional<String> labels;

  TableFile(Path file, Notices notices, OptionalInt member) {
    this.table = CsvTable.read(file, notices);
    this.notices = notices;
    this.member = member;
    this.labels = table.valueHeaders().stream().filter(Dimensions::countsMembers).findFirst();
    this.names =
        table.valueHeaders().stream()
            .filter(name -> member.isEmpty() || !Dimensions.countsMembers(name))
            .toList();
  }

  private List<String> memberNames() {
    return labels.map(table::texts).orElse(List.of("")).stream().distinct().toList();
  }

  @Override
  public int members() {
    return memberNames().size();
  }

  @Override
  public Path path() {
    return table.file();
  }

  @Override
  public String noun() {
    return "column";
  }

  @Override
  public List<String> names() {
    return names;
  }

  @Override
  public Optional<String> find(String name) {
    if (table.has(name)) {
      return Optional.of(table.header(name));
    }
    List<String> bare =
        names().stream().filter(header -> UnitLabel.bare(header).equalsIgnoreCase(name)).toList();
    return bare.size() == 1 ? Optional.of(bare.get(0)) : Optional.empty();
  }

  @Override
  public List<String> candidates(Measure measure) {
    List<String> published =
        names().stream()
            .filter(name -> measure.isFlow() && Agency.of(table, name).isPresent())
            .toList();
    if (published.size() == 2 && table.has("Original") && table.has("Calculated")) {
      // The GRDC's monthly means: the provider's own, and those made from daily values.
      return List.of(published.stream().max(Comparator.comparingLong(this::count)).orElseThrow());
    }
    return !published.isEmpty()
        ? published
        : names().stream().filter(name -> measure.isCalled(name) && table.isNumeric(name)).toList();
  }

  private long count(String column) {
    return Arrays.stream(table.flaggedNumbers(column)).filter(value -> value >= 0).count();
  }

  @Override
  public Optional<String> only() {
    List<String> numeric =
        names().size() == 1 ? names() : names().stream().filter(table::isNumeric).limit(2).toList();
    return numeric.size() == 1 ? Optional.of(numeric.get(0)) : Optional.empty();
  }

  @Override
  public Optional<String> units(String name) {
    // Below the USGS's header stand the widths of its columns, such as 14n.
    Optional<String> below =
        UnitLabel.cell(table.belowHeader(name)).filter(text -> !text.matches("\\d+[nsd]"));
    return Stream.of(UnitLabel.in(name), below)
        .flatMap(Optional::stream)
        .max(Comparator.comparing(text -> Units.tryParse(text).isPresent()))
        .or(() -> ofWholeTable(name))
        .or(() -> Agency.of(table, name).map(Agency::units));
  }

  /** Returns the units in a preamble or a column of their own, if it is clear what they are for. */
  private Optional<String> ofWholeTable(String name) {
    if (Agency.of(table, name).isEmpty() && !only().equals(Optional.of(name))) {
      return Optional.empty();
    }
    for (String column : List.of("unit", "units", "unit_of_measure")) {
      if (table.has(column) && table.texts(column).stream().distinct().count() == 1) {
        return UnitLabel.cell(table.texts(column).get(0));
      }
    }
    return Agency.statedUnits(table);
  }

  @Override
  public Series read(String name, Request request) {
    int[] rows = rows(request);
    RecordTimes times = dated(rows, request);
    Series.Origin origin =
        new Series.Origin(
            path(),
            name,
            "column '" + name + "'",
            (row, cause, remedy) -> table.error(row, name, cause, remedy));
    return switch (request.use()) {
      case DATES -> new Series(origin, times, new double[times.size()], Optional.empty());
      case WEATHER -> Series.ofRows(origin, times, table.numbers(name), units(name));
      case FLOW -> {
        if (!UnitLabel.in(name).equals(units(name))) {
          Agency.of(table, name)
              .ifPresent(
                  agency ->
                      notices.note(
                          origin.subject()
                              + "taken as the discharge in a file of "
                              + agency.name()
                              + ", in "
                              + units(name).orElseThrow()));
        }
        yield Series.ofRows(origin, times, table.flaggedNumbers(name), units(name));
      }
    };
  }

  /** Dates rows once. Weather is the stricter about their order, so its dates also serve flows. */
  private RecordTimes dated(int[] rows, Request request) {
    List<Object> strict = List.of(request.dating(), request.where(), rows.length);
    boolean lenient = request.use() == Use.FLOW && !dated.containsKey(strict);
    return dated.computeIfAbsent(lenient ? List.of(strict) : strict, key -> dates(rows, request));
  }

  /** Returns the column that says which station each row is of, if one has this name in it. */
  Optional<String> columnHolding(String station) {
    return names().stream()
        .filter(name -> name.matches("(?i)(station|site|gauge)?.?(id|name|no|number|code)?"))
        .filter(name -> table.texts(name).contains(station))
        .findFirst();
  }

  /** Returns the rows that are asked for. */
  private int[] rows(Request request) {
    IntStream rows = IntStream.range(0, table.size());
    Map<String, String> wanted = new TreeMap<>();
    if (request.use() == Use.FLOW) {
      wanted.putAll(Agency.rowsOfFlow(table));
    }
    if (member.isPresent() && labels.isPresent()) {
      wanted.put(labels.get(), Pattern.quote(memberNames().get(member.getAsInt() % members())));
    }
    request
        .where()
        .forEach((column, value) -> wanted.put(table.header(column), Pattern.quote(value)));
    for (Map.Entry<String, String> condition : wanted.entrySet()) {
      List<String> cells = table.texts(condition.getKey());
      Pattern value = Pattern.compile(condition.getValue());
      rows = rows.filter(row -> value.matcher(cells.get(row)).matches());
    }
    int[] kept = rows.toArray();
    if (kept.length == 0) {
      String column = wanted.keySet().iterator().next();
      throw new InputException(
          path(),
          "column '" + column + "'",
          request.where().isEmpty()
              ? "no row is one of discharge"
              : "no row has " + request.where(),
          "pick rows with 'where'; for this column, "
              + Spelling.choices(table.texts(column).stream().distinct().toList()));
    }
    return kept;
  }

  private RecordTimes dates(int[] rows, Request request) {
    Dating dating = request.dating();
    List<Stamp> stamps = table.stamps();
    Calendar calendar = dating.calendar().orElseGet(() -> calendar(stamps));
    String file = path().getFileName() + ": ";
    int zone =
        dating.zone().map(ZoneOffset::getTotalSeconds).orElse(stamps.get(rows[0]).zoneSeconds());
    long[] times = new long[rows.length];
    for (int i = 0; i < rows.length; i++) {
      Stamp stamp = stamps.get(rows[i]);
      if (stamp.day() > calendar.monthLength(stamp.year(), stamp.month())) {
        throw table.dateError(
            rows[i],
            "'" + stamp + "' is not in the calendar",
            "correct it or, for a climate model's dates, state the 'calendar'");
      }
      times[i] = calendar.day(stamp.year(), stamp.month(), stamp.day()) * DAY + stamp.seconds();
    }
    boolean wholeDays = RecordTimes.spacing(LongStream.of(times).sorted().toArray()) >= DAY;
    boolean moved = table.isZoned() && !wholeDays;
    for (int i = 0; moved && i < rows.length; i++) {
      times[i] += zone - stamps.get(rows[i]).zoneSeconds();
    }
    if (table.isZoned()) {
      notices.note(
          file
              + (wholeDays
                  ? "days are used as written, without their time zone"
                  : dating.zone().isPresent()
                      ? "times are converted to " + Dating.zoneName(zone)
                      : "times are counted in the first row's time zone, "
                          + Dating.zoneName(zone)
                          + ", which is then dropped; 'time_zone' chooses the run's"));
    }
    int[] order = order(times, rows, request.use() == Use.FLOW, file);
    long[] rising = IntStream.of(order).mapToLong(i -> times[i]).toArray();
    boolean ending = dating.endStamped().orElse(dating.totals() && !wholeDays);
    notices.note(file + dating.describe(ending, wholeDays));
    if (!calendar.mapping().isEmpty()) {
      notices.note(file + "its calendar is " + calendar + ", so " + calendar.mapping());
    }
    RecordTimes found =
        RecordTimes.of(
            calendar,
            rising,
            IntStream.of(order).map(i -> rows[i]).toArray(),
            ending,
            RecordTimes.spacing(rising));
    if (found.size() == 0) {
      throw table.dateError(rows[0], "the standard calendar has none of its days", "add more rows");
    }
    if (table.has("yday") && found.withLastDaysOfLeapYears().size() > found.size()) {
      notices.note(file + Calendar.SHORT_LEAP_YEARS);
      return found.withLastDaysOfLeapYears();
    }
    return found;
  }

  /** Knows a year of 360 days by its 30 February, and by having no 31st. */
  private static Calendar calendar(List<Stamp> stamps) {
    return stamps.stream().anyMatch(stamp -> stamp.month() == 2 && stamp.day() == 30)
            && stamps.stream().noneMatch(stamp -> stamp.day() == 31)
        ? Calendar.THIRTY_DAY_MONTHS
        : Calendar.PROLEPTIC;
  }

  /** Returns the order of the times. Unless any will do, they must rise or fall throughout. */
  private int[] order(long[] times, int[] rows, boolean any, String file) {
    boolean rising = IntStream.range(1, times.length).allMatch(i -> times[i] > times[i - 1]);
    boolean falling =
        times.length > 2 && IntStream.range(1, times.length).allMatch(i -> times[i] < times[i - 1]);
    if (!rising && (falling || (any && LongStream.of(times).distinct().count() == times.length))) {
      notices.note(file + "the rows are put in the order of their dates");
      return IntStream.range(0, times.length)
          .boxed()
          .sorted(Comparator.comparingLong(i -> times[i]))
          .mapToInt(i -> i)
          .toArray();
    }
    Set<Long> seen = new HashSet<>(Set.of(times[0]));
    for (int i = 1; !rising && i < times.length; i++) {
      boolean repeated = !seen.add(times[i]);
      if (repeated || (!any && times[i] < times[i - 1])) {
        throw table.dateError(
            rows[i],
            "the date "
                + table.stamps().get(rows[i])
                + (repeated ? " occurs twice" : " does not follow the one before it"),
            repeated
                ? "remove repeated rows or, if the table holds several stations, pick one with 'where: {COLUMN: VALUE}'"
                : "sort the rows from the oldest to the newest");
      }
    }
    return IntStream.range(0, times.length).toArray();
  }
}
