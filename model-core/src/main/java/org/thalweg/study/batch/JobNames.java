package org.thalweg.study.batch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.thalweg.study.RunSettings;

/** Names the jobs' folders, so that they differ even where the file system ignores case. */
final class JobNames {
  private JobNames() {}

  /** Returns each config's name. Those that collide get their folder's name, then a number. */
  static List<String> of(List<Path> configs) {
    List<String> names = new ArrayList<>(configs.stream().map(RunSettings::nameOf).toList());
    Map<String, Integer> uses = new HashMap<>(Map.of(JobTable.FILE, 1));
    names.forEach(name -> uses.merge(folded(name), 1, Integer::sum));
    Set<String> taken = new HashSet<>(uses.keySet());
    for (int job = 0; job < names.size(); job++) {
      if (uses.get(folded(names.get(job))) > 1) {
        String longer = names.get(job) + "-" + folderName(configs.get(job));
        String name = longer;
        for (int number = 2; !taken.add(folded(name)); number++) {
          name = longer + "-" + number;
        }
        names.set(job, name);
      }
    }
    return names;
  }

  private static String folderName(Path config) {
    Path named = config.toAbsolutePath().normalize();
    Path folder = (named.endsWith("mhm.nml") ? named.getParent() : named).getParent();
    return folder == null || folder.getFileName() == null ? "1" : folder.getFileName().toString();
  }

  private static String folded(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}
