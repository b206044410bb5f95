package org.thalweg.conformance;

import edu.colorado.csdms.bmi.BMI;
import java.util.Map;
import java.util.function.Supplier;

/**
 * A component to check.
 *
 * @param factory makes an instance that is not yet initialized
 * @param inputs values to give inputs before each step, by name
 */
public record Subject(Supplier<BMI> factory, String config, Map<String, Double> inputs) {}
