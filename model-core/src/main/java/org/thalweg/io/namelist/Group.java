package org.thalweg.io.namelist;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.thalweg.io.namelist.Assignment.Token;
import org.thalweg.model.InputException;
import org.thalweg.model.Problems;
import org.thalweg.model.Spelling;

/** One namelist group. A later assignment overrides an earlier one, and indices start at 1. */
public final class Group {
  private final Path file;
  private final String name;
  private final List<Assignment> assignments;

  Group(Path file, String name, List<Assignment> assignments) {
    this.file = file;
    this.name = name;
    this.assignments = assignments;
  }

  /** Refuses every key that is not among the known ones. A member is written {@code key%member}. */
  public Group allowOnly(Collection<String> known) {
    Problems problems = new Problems();
    for (Assignment assignment : assignments) {
      String key = assignment.key();
      if (known.stream().noneMatch(key::equalsIgnoreCase)) {
        problems.add(error(assignment, "there is no such key", Spelling.advice(key, known)));
      }
    }
    problems.throwIfAny();
    return this;
  }

  public Group allowOnly(String... known) {
    return allowOnly(List.of(known));
  }

  /** Tells whether a key is given a value. */
  public boolean has(String key) {
    return !assignmentsOf(key).isEmpty();
  }

  /**
   * Returns the group with every assignment to whole elements of an array of records, as in {@code
   * period(1) = 1, 1, 1990}, taken apart into assignments to their members.
   *
   * @param members all of them, in the order of their declaration
   */
  public Group withMembers(String key, List<String> members) {
    List<Assignment> apart = new ArrayList<>();
    for (Assignment whole : assignments) {
      if (!whole.key().equalsIgnoreCase(key)) {
        apart.add(whole);
        continue;
      }
      for (int member = 0; member < members.size(); member++) {
        List<Token> own = new ArrayList<>();
        for (int at = member; at < whole.values().size(); at += members.size()) {
          own.add(whole.values().get(at));
        }
        apart.add(
            new Assignment(key + "%" + members.get(member), whole.subscripts(), own, whole.line()));
      }
    }
    return new Group(file, name, apart);
  }

  /** Returns a key that takes one value. */
  public Entry get(String key) {
    checkLength(key, 1);
    return find(key, 1);
  }

  /** Returns an element of a one-dimensional array. */
  public Entry get(String key, int index) {
    return find(key, 1, index);
  }

  /** Returns an element of a two-dimensional array whose first dimension has that many rows. */
  public Entry get(String key, int row, int column, int rows) {
    return find(key, rows, row, column);
  }

  /** Refuses lists of more values than an array has room for. */
  public void checkLength(String key, int length) {
    for (Assignment assignment : assignmentsOf(key)) {
      List<Token> values = assignment.values();
      for (Token extra : values.subList(Math.min(length, values.size()), values.size())) {
        if (!extra.isNull()) {
          throw error(
              assignment,
              "it takes "
                  + length
                  + (length == 1 ? " value" : " values")
                  + ", but '"
                  + extra.text()
                  + "' follows on line "
                  + extra.line(),
              "write decimals with a point, text in quotes, and comments after !");
        }
      }
    }
  }

  private Entry find(String key, int rows, int... element) {
    Token found = null;
    for (Assignment assignment : assignmentsOf(key)) {
      if (!assignment.subscripts().isEmpty() && assignment.subscripts().size() != element.length) {
        throw error(
            assignment,
            "the key takes " + element.length + " indices, not " + assignment.subscripts().size(),
            "write it like " + key + subscripts(element));
      }
      long offset = assignment.offsetOf(element, rows);
      if (offset >= 0 && offset < assignment.values().size()) {
        Token token = assignment.values().get((int) offset);
        found = token.isNull() ? found : token;
      }
    }
    return new Entry(file, name, key + subscripts(element), found);
  }

  private List<Assignment> assignmentsOf(String key) {
    List<Assignment> matching = new ArrayList<>();
    for (Assignment assignment : assignments) {
      if (assignment.key().equalsIgnoreCase(key)) {
        matching.add(assignment);
      }
    }
    return matching;
  }

  private static String subscripts(int[] element) {
    return element.length == 0
        ? ""
        : Arrays.toString(element).replace('[', '(').replace(']', ')').replace(" ", "");
  }

  private InputException error(Assignment assignment, String cause, String remedy) {
    String place = "line " + assignment.line() + ", key '" + assignment.key() + "' in &" + name;
    return new InputException(file, place, cause, remedy);
  }
}
