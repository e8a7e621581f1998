package tpb.core.internal.definition;

/** A number that an evaluation returns. */
public record Output(String name, boolean maximized) {}
