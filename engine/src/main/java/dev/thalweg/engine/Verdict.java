package dev.thalweg.engine;

/** Why a stage or a run ended: the kind, and a phrase with its numbers. */
record Verdict(Status status, String reason) {}
