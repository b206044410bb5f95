/**
 * What a user can add to flex models. Implement one of these interfaces in a public class with a
 * public constructor that takes nothing, and name the class in {@code META-INF/services}. With both
 * on the class path or listed in the environment variable {@code THALWEG_EXTENSIONS}, its name then
 * works in a config. One instance serves every model and thread, so it must keep no state.
 */
package org.thalweg.flex.spi;
