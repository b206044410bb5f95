package org.thalweg.forcing.place.projection;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A keyword of well-known text with what its brackets hold: words, and further clauses. */
record Clause(String keyword, List<String> words, List<Clause> clauses) {
  private static final int DEEPEST = 20;

  /** Reads the first clause of a text. */
  static Clause parse(String text) {
    Matcher token =
        Pattern.compile("\"([^\"]*)\"|(\\w+)\\s*[\\[(]|([\\])])|([^\\s,\\])]+)").matcher(text);
    Deque<Clause> open = new ArrayDeque<>();
    while (token.find() && open.size() < DEEPEST) {
      if (token.group(2) != null) {
        String keyword = token.group(2).toUpperCase(Locale.ROOT);
        open.push(new Clause(keyword, new ArrayList<>(), new ArrayList<>()));
      } else if (open.isEmpty()) {
        break;
      } else if (token.group(3) == null) {
        open.element().words.add(token.group(token.group(1) == null ? 4 : 1));
      } else if (open.size() == 1) {
        return open.pop();
      } else {
        Clause closed = open.pop();
        open.element().clauses.add(closed);
      }
    }
    throw new IllegalArgumentException("its brackets do not close");
  }

  /** Returns the clauses directly within this one whose keyword matches a pattern. */
  List<Clause> all(String keywords) {
    return clauses.stream().filter(clause -> clause.keyword.matches(keywords)).toList();
  }

  Optional<Clause> first(String keywords) {
    return all(keywords).stream().findFirst();
  }

  /** Returns this clause, or the first at any depth within it, whose keyword matches. */
  Optional<Clause> find(String keywords) {
    return keyword.matches(keywords)
        ? Optional.of(this)
        : clauses.stream().flatMap(clause -> clause.find(keywords).stream()).findFirst();
  }

  String word(int index) {
    if (index >= words.size()) {
      throw new IllegalArgumentException("its " + keyword + " is incomplete");
    }
    return words.get(index);
  }

  double number(int index) {
    return ProjText.number(word(index));
  }
}
