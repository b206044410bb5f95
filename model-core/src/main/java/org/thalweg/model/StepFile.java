package org.thalweg.model;

import java.nio.file.Path;
import java.util.List;
import org.thalweg.Internal;

/**
 * A request for a table of one variable at every step.
 *
 * @param file where the config wants it
 * @param columns the heading of each of the variable's values
 * @param firstStep the first that is written; earlier ones are warm-up
 */
@Internal
public record StepFile(Path file, String variable, List<String> columns, int firstStep) {}
