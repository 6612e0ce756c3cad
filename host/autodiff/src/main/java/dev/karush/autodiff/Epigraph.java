package dev.karush.autodiff;

/**
 * A function with some of its kinks split into smooth pieces. Each {@code max}, {@code min} or {@code abs} that was split
 * is replaced by a further input t, which further outputs hold above the pieces, or for a {@code min} below them.
 *
 * @param tape from x followed by t, to the function's outputs followed by those that must be at most zero
 * @param kinks from x to the t at which the first outputs are the function's own
 */
public record Epigraph(Tape tape, Tape kinks) {}
