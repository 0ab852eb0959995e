package dev.strait.plan;

/**
 * What a reader noted about how a plan was written down, such as its anchors, so that a writer can
 * write it the same way. It has no bearing on what the plan means or equals.
 */
public interface Layout {}
