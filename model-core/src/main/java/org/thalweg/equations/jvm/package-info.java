/** The back end that always works: JVM bytecode, which takes one lane at a time. */
@Internal
package org.thalweg.equations.jvm;

import org.thalweg.Internal;
