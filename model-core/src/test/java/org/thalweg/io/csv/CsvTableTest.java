package org.thalweg.io.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.model.Clock;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;
import org.thalweg.model.Range;

class CsvTableTest {
  private static final String HEADER = "Date,Discharge [m^3/s],Mean Temperature [C]\n";
  private static final String ROWS =
      "1992-01-31,1234.5,-0.125\n1992-02-01,,2\n1992-02-02,3.125,0\n";
  private static final String CLEAN = HEADER + ROWS;
  private static final LocalDateTime START = LocalDateTime.of(1992, 1, 31, 0, 0);

  @TempDir Path folder;
  private final Notices notices = new Notices();

  private CsvTable read(String text) throws IOException {
    return CsvTable.read(Files.writeString(folder.resolve("t.csv"), text), notices);
  }

  private static void assertClean(CsvTable table) {
    assertThat(table.clock()).isEqualTo(new Clock(START, 86_400, 3));
    assertThat(table.numbers("Discharge [m^3/s]")).containsExactly(1234.5, Double.NaN, 3.125);
    assertThat(table.numbers("Mean Temperature [C]")).containsExactly(-0.125, 2, 0);
  }

  static Stream<String> spellings() {
    String semicolons = CLEAN.replace(',', ';').replace('.', ',');
    return Stream.of(
        CLEAN,
        CLEAN.strip(),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(',', '\t'),
        CLEAN.replace(',', '|'),
        CLEAN.replace(',', ';'),
        CLEAN.replace(",", " , "),
        CLEAN.replace(",", ",\t"),
        CLEAN.replace("\n", ",,\n"),
        CLEAN.replace("\n", "\n\n,,\n  \n"),
        CLEAN.replace("-0.125", "\u22121.25E-1"),
        CLEAN.replace("1234.5", "\"1,234.5\""),
        CLEAN.replaceAll("(-?\\d+)\\.(\\d+)", "\"$1,$2\""),
        CLEAN.replaceAll("[^,\n]+", "\"$0\""),
        CLEAN.toUpperCase(Locale.ROOT),
        semicolons,
        semicolons.replace(';', '\t'),
        semicolons.replace("1234,5", "1.234,5"),
        semicolons.replace("1234,5", "1\u00A0234,5"),
        "sep=;\n" + semicolons,
        "Cannon River, Minnesota\n" + semicolons,
        "Cannon River,,\n,,\n" + CLEAN,
        "Cannon River, Minnesota, USA, daily\nExported,2020-05-01\n\n" + CLEAN,
        "2020-05-01\n" + CLEAN,
        "Date:,2020-05-01\n" + CLEAN,
        "# one; two\n# three\n" + CLEAN + "# the end\n",
        "# " + CLEAN,
        HEADER + ",-,-\n" + ROWS,
        CLEAN.replace("Mean Temperature [C]", "\"Mean\nTemperature [C]\""),
        HEADER + "yyyy-mm-dd,m3/s,degC\n" + ROWS,
        " date ,discharge (m\u00B3/s),Mean  temperature (\u00B0C)\n" + ROWS,
        "," + HEADER + ROWS.replace("1992", "7,1992"),
        HEADER.replace("Date", "") + ROWS,
        CLEAN + "Total,1237.625,1.875\n",
        CLEAN + ",1237.625,\n",
        CLEAN + "\nDISCLAIMER\n\"Provisional, and may be revised.\"\n2020 by the agency\n",
        HEADER + "33634,1234.5,-0.125\n33635,,2\n33636,3.125,0\n",
        HEADER.replace("Date", "YYYY,MM,DD") + ROWS.replaceAll("-0?(\\d+)-0?", ",$1,"),
        HEADER.replace("Date", "year,yday")
            + "1992,31,1234.5,-0.125\n1992,32,,2\n1992,33,3.125,0\n",
        "Date Discharge [m^3/s] \"Mean Temperature [C]\"\n"
            + ROWS.replace(",,", ",NA,").replace(",", "   "),
        "46.8\n353\nYear Mnth Day\tDischarge(m3/s)\tMeanTemperature(C)\n"
            + ROWS.replace(",,", ",-999,").replaceAll("-(\\d\\d)-", " $1 ").replace(',', '\t'),
        HEADER.replace("Date", "Year,Month,Day") + ROWS.replaceAll("-0?(\\d+)-0?", ",$1,"));
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void readsEverySpellingAsTheCleanFile(String text) throws IOException {
    assertClean(read(text));
  }

  @ParameterizedTest
  @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "cp1252,false"})
  void readsEveryEncoding(String charset, boolean mark) throws IOException {
    String text = (mark ? "\uFEFF" : "") + CLEAN.replace("[C]", "[\u00B0C]");
    Path file = Files.writeString(folder.resolve("t.csv"), text, Charset.forName(charset));
    assertClean(CsvTable.read(file, notices));
  }

  @ParameterizedTest
  @ValueSource(strings = {"NaN", "nan", "NA", "N/A", "null", "#N/A", "-", "-9999", "-999.0", " "})
  void knowsMissingValues(String missing) throws IOException {
    assertClean(read(CLEAN.replace(",,", "," + missing + ",")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "yyyy.MM.dd",
        "yyyy/M/d",
        "yyyyMMdd",
        "dd.MM.yyyy",
        "d/M/yyyy",
        "M/d/yyyy",
        "MM-dd-yyyy",
        "M/d/yy",
        "dd.MM.yy",
        "d-MMM-yy",
        "d MMMM yyyy",
        "MMM d, yyyy",
        "EEEE, MMMM d, yyyy",
        "yyyy-MM-dd HH:mm:ss",
        "yyyy-MM-dd'T'HH:mm'Z'",
        "yyyy-MM-dd HH:mm:ss.SSS'+01:00'",
        "M/d/yyyy h:mm a",
        "yyyyMMddHHmm"
      })
  void readsDates(String pattern) throws IOException {
    DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.US);
    StringBuilder text = new StringBuilder("date;q\n");
    for (int day = 0; day < 40; day++) {
      text.append(format.format(START.plusDays(day))).append(";1\n");
    }
    assertThat(read(text.toString()).clock()).isEqualTo(new Clock(START, 86_400, 40));
  }

  @Test
  void joinsDateAndTime() throws IOException {
    CsvTable table = read("Date,Time,398\n1992-01-31,23:00,1\n1992-01-31,24:00,2\n");
    assertThat(table.clock()).isEqualTo(new Clock(START.plusHours(23), 3600, 2));
    assertThat(table.numbers("398")).containsExactly(1, 2);
  }

  @Test
  void readsThreeDecimalsThroughoutAsDecimals() throws IOException {
    CsvTable table = read("date;q\n1992-01-01;123.456\n1992-01-02;-999\n1992-01-03;98.000\n");
    assertThat(table.numbers("q")).containsExactly(123.456, Double.NaN, 98);
    assertThat(read("a;b\n1.200;0.5\n800;2\n").numbers("a")).containsExactly(1.2, 800);
  }

  @Test
  void readsUndatedTables() throws IOException {
    CsvTable table = read("Members, 2020\nname,k,x\nwet,1,-99\n\"dry, hot\",2,NA\n");
    assertThat(table.isDated()).isFalse();
    assertThat(table.texts("name")).containsExactly("wet", "dry, hot");
    assertThat(table.numbers("x")).containsExactly(-99, Double.NaN);
    assertThat(table.line(1)).isEqualTo(4);
    assertThat(read("a,b\nx,y\nz,w\n").texts("b")).containsExactly("y", "w");
    assertThat(read("name,k\n#1,1\n# a, remark\n#2,2\n").numbers("k")).containsExactly(1, 2);
    assertThat(read("q\n1\n2\n").numbers("q")).containsExactly(1, 2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ``                                          | the file is empty
          date,q~                                     | no rows below the header
          1992-01-01,1~1992-01-02,2                   | there is no header
          date,flow~1992-01-01,1                      | there is no column 'q'
          date,q,q~1992-01-01,1,2                     | columns 2 and 3 are both named
          date,q~01/02/1992,1~01/03/1992,1            | may be 1992-02-01 or 1992-01-02
          date,q~13/02/1992,1~02/14/1992,1            | line 3, column 'date': '02/14/1992' is not in
          date,q~1993-02-28,1~1993-02-29,1            | '1993-02-29' is not in the calendar
          date,q~199x-01-01,1~1992-01-02,1            | line 2, column 'date': '199x-01-01' is not a
          date,q~1992-01-01,1~1992-01-02,1~1992-01-0x,1 | is not a date
          date,q~1992-01-01,1~,1                      | the date is missing
          date,q~1992-01-01,1~1992-01-01,1            | line 3: the date 1992-01-01 is repeated
          date,q~1992-01-02,1~1992-01-01,1            | sort the rows
          date,q~1992-01-01,1~1992-01-02,1~1992-01-04,1 | 1992-01-03 is missing
          date,q~1992-01-01,1,5~1992-01-02,2,5        | line 2: it has 3 cells
          date,q~1992-01-01,1~1992-01-02,2 mm         | line 3 (1992-01-02), column 'q': '2 mm' is not
          date,q~1992-01-01,1e999                     | not a finite number
          date,q~1992-01-01,1f                        | not a finite number
          date,q~1992-01-01,"1,234"                   | decimals or thousands
          date;q~1992-01-01;0,5~1992-01-02;1.234      | decimals or thousands
          date;q~1992-01-01;800~1992-01-02;1.200      | decimals or thousands
          date,q~1992-01-01,1~1992-01-02,             | the value is missing
          date;p;q~1992-01-01;0,5;1.234               | decimals or thousands
          date,q,x~1992-01-01,1,"a~1992-01-02,2,b~    | line 2: a quotation mark is opened
          date,q~1992-01-01,-1                        | it must be at least 0
          """)
  void namesTheCause(String text, String message) {
    assertThatThrownBy(
            () -> {
              CsvTable table = read(text.replace('~', '\n'));
              table.complete("q", Range.NON_NEGATIVE, 0, table.clock().steps());
            })
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void tellsWhatItInterpreted() throws IOException {
    CsvTable table = read("Title\ndate,q\n1/31/92,-9999\n2/1/92\n");
    assertThat(table.dates()).startsWith(START);
    assertThat(table.numbers("q")).containsExactly(Double.NaN, Double.NaN);
    assertThat(notices.entries().toString())
        .contains("from line 2", "two digits", "-9999 is read as", "fewer cells");
  }

  @Test
  void givesATableOrAnInputErrorForDamagedFiles() throws IOException {
    Random random = new Random(4);
    List<String> seeds = spellings().toList();
    String alphabet = ",;\t\n\"#-./: 0199eTa\0";
    int refused = 0;
    for (int trial = 0; trial < 3000; trial++) {
      StringBuilder text = new StringBuilder(seeds.get(random.nextInt(seeds.size())));
      for (int edits = 1 + random.nextInt(4); edits > 0 && text.length() > 0; edits--) {
        int at = random.nextInt(text.length());
        char letter = alphabet.charAt(random.nextInt(alphabet.length()));
        text.replace(at, at + random.nextInt(edits * edits + 1), String.valueOf(letter));
      }
      try {
        CsvTable table = read(text.toString());
        assertThat(table.numbers("Discharge [m^3/s]")).hasSize(table.clock().steps());
      } catch (InputException expected) {
        refused++;
      }
    }
    assertThat(refused).isBetween(100, 2900);
  }
}
