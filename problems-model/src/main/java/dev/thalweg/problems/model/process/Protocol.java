package dev.thalweg.problems.model.process;

import java.nio.file.Path;

/**
 * How to talk to an external program.
 *
 * @param home the folder from which the command is looked up
 * @param timeoutNanos the time allowed for an evaluation, which is {@link Long#MAX_VALUE} for no limit
 */
public record Protocol(String command, Path home, long timeoutNanos, boolean isPersistent, boolean hasGradient) {}
