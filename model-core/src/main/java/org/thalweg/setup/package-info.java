/** From a config file to a set-up. This is the only package that knows every family. */
package org.thalweg.setup;
