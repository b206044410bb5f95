/** The {@code thalweg} command. Its flags and files are supported; its classes are not. */
@Internal
package org.thalweg.cli;

import org.thalweg.Internal;
