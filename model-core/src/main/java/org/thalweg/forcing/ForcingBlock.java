package org.thalweg.forcing;

import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Spelling;

/**
 * The {@code forcing} key of a config: files, or a block with an entry for each kind of weather.
 */
public final class ForcingBlock {
  /** The length from which a key that is near to a known one is a slip, and no forcing's name. */
  private static final int LONG_KEY = 6;

  private final YamlNode block;
  private final YamlNode absent;
  private final List<String> blockKeys;
  private final List<String> entryKeys;

  /**
   * Reads the key.
   *
   * @param blockKeys those that the family adds to the block
   * @param entryKeys those that it adds to each entry
   */
  public ForcingBlock(
      YamlNode root, List<String> blockKeys, List<String> entryKeys, boolean required) {
    this(root.get("forcing"), root, blockKeys, entryKeys, required);
  }

  /** Reads the key or, if it is absent, a file that stands in for it. */
  public static ForcingBlock orElse(YamlNode root, YamlNode file, List<String> moreKeys) {
    return new ForcingBlock(
        root.get("forcing").optional().orElse(file), root, moreKeys, moreKeys, true);
  }

  private ForcingBlock(
      YamlNode block,
      YamlNode root,
      List<String> blockKeys,
      List<String> entryKeys,
      boolean required) {
    this.block = block;
    this.absent = root.without(List.of("forcing")).get("forcing");
    this.blockKeys = Stream.concat(Source.SHARED_KEYS.stream(), blockKeys.stream()).toList();
    this.entryKeys = Stream.concat(Correction.KEYS.stream(), entryKeys.stream()).toList();
    if (required && !block.isPresent()) {
      throw block.error(
          "a value is required", "add the key, with a file of the weather or 'coupler'");
    }
    refuseOthersThan(
        names().stream()
            .filter(name -> name.length() < LONG_KEY || Spelling.nearest(name, known()).isEmpty())
            .toList());
  }

  private List<String> known() {
    return Stream.concat(Measure.keys().stream(), blockKeys.stream()).toList();
  }

  public YamlNode node() {
    return block;
  }

  /** Returns the keys of the entries. */
  public List<String> names() {
    return block.isMap() ? List.copyOf(block.without(blockKeys).map().keySet()) : List.of();
  }

  /** Refuses the entries that are neither weather nor among these names. */
  public void refuseOthersThan(Collection<String> used) {
    if (block.isMap()) {
      List<String> symbols =
          names().stream().filter(name -> Measure.named(name).weather().isPresent()).toList();
      block.without(used).without(symbols).allowOnly(known());
    }
  }

  /** Tells whether a measure has an entry. */
  public boolean has(Measure measure) {
    return entry(measure).isPresent();
  }

  private YamlNode entry(Measure measure) {
    List<String> found =
        names().stream()
            .filter(name -> name.equals(measure.key()) || name.equals(measure.symbol()))
            .toList();
    if (found.size() > 1) {
      throw block
          .get(found.get(1))
          .error("'" + found.get(0) + "' means the same", "keep one of the two");
    }
    return found.isEmpty() ? absent : block.get(found.get(0));
  }

  /** Returns where a measure is to be found, by its entry or in the block's files. */
  public Source source(Measure measure) {
    return Source.of(entry(measure), block, entryKeys);
  }
}
